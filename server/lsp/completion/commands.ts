import { type CompletionItem, CompletionItemKind, MarkupKind } from "vscode-languageserver";
import { markersIn } from "../../check/rules/unused-highlights.ts";
import { documentKind } from "../../deck/deck.ts";
import { folderOf, joinPath } from "../../deck/paths.ts";
import { cleanText } from "../../util/decode.ts";
import { commandHelp } from "../command-help.ts";
import { wordsOf } from "../reference.ts";
import type { Subject } from "../subject.ts";
import { anchorOffer, fileOffer, isPicture, type NameFilter, urlOffer } from "./files.ts";
import type { Offer } from "./offer.ts";

const takesFile = new Map<string, NameFilter>([
  [".code", (name) => !isPicture(name) || /\.svg$/i.test(name)],
  [".play", (name) => !isPicture(name) && !documentKind(name)],
  [".html", (name) => /\.(html?|svg)$/i.test(name)],
  [".include", (name) => documentKind(name) !== undefined],
]);

const takesUrl = new Map<string, NameFilter | undefined>([
  [".image", isPicture],
  [".background", isPicture],
  [".video", (name) => /\.(mp4|m4v|webm|og[gv]|mov)$/i.test(name)],
  [".iframe", undefined],
  [".link", undefined],
]);

const keyword = (label: string): CompletionItem => ({ label, kind: CompletionItemKind.Keyword });

function names({ commands }: Subject): CompletionItem[] {
  return Array.from(new Map(commands.map((command) => [command.name, command])).values(), (command) => ({
    ...keyword(`.${command.name}`),
    detail: command.usage,
    documentation: { kind: MarkupKind.Markdown, value: commandHelp(command) },
  }));
}

/** A name with a space needs quotes round the whole path. */
function quotedIfNeeded(written: string, { typed, items }: Offer): Offer {
  const folder = written.slice(0, written.length - typed.length);
  const whole = items.map((item) => {
    const path = folder + item.label;
    const closing = item.kind === CompletionItemKind.Folder ? "" : '"';
    return { ...item, filterText: path, insertText: /\s/.test(path) ? `"${path}${closing}` : path };
  });
  return items.some(({ label }) => /\s/.test(label)) ? { typed: written, items: whole } : { typed, items };
}

/** `before` is the line up to the cursor. */
export async function commandOffer(before: string, subject: Subject): Promise<Offer | undefined> {
  if (!/\s/.test(before)) return { typed: before, items: names(subject) };
  const [word = ""] = /"[^"]*$/.exec(before.replace(/"[^"]*"/g, "_")) ?? /\S*$/.exec(before) ?? [];
  const written = word.replace(/^"/, "");
  const [command = "", ...earlier] = wordsOf(before.slice(0, before.length - word.length));
  const isCode = command === ".code" || command === ".play";
  const name = earlier.find((each) => !isCode || !each.startsWith("-"));

  if (name === undefined) {
    if (takesUrl.has(command)) return urlOffer(written, subject, takesUrl.get(command));
    if (!takesFile.has(command)) return undefined;
    if (isCode && word.startsWith("-")) {
      return { typed: word, items: ["-edit", "-numbers"].filter((flag) => !earlier.includes(flag)).map(keyword) };
    }
    const offer = fileOffer(written, subject, takesFile.get(command));
    return word === written ? quotedIfNeeded(written, offer) : offer;
  }
  const file = joinPath(folderOf(subject.path), name);
  if (command === ".include" && word.startsWith("#")) return anchorOffer(word.slice(1), file, subject);
  if (!isCode || !/^(HL\w*,)*(H|HL\w*)?$/.test(word)) return undefined;
  const markers = markersIn(cleanText(subject.site.content.files.read(file)));
  return { typed: word.replace(/.*,/, ""), items: markers.map(keyword) };
}
