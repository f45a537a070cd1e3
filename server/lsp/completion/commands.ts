import { type CompletionItem, CompletionItemKind, MarkupKind } from "vscode-languageserver";
import { findHighlightMarkers } from "../../check/rules/unused-highlights.ts";
import { readCsvTable } from "../../data/csv-table.ts";
import { chartKinds, quoteColumnName } from "../../deck/chart.ts";
import { documentKind } from "../../deck/deck.ts";
import { folderOf, joinPath } from "../../deck/paths.ts";
import { codeFlags, fileFlags, playFlags } from "../../parse/commands/code.ts";
import { exerciseFlags } from "../../parse/commands/exercise.ts";
import { decodeAndNormalize } from "../../util/decode.ts";
import { commandHelp } from "../command-help.ts";
import { splitCommandLine, withoutOptions } from "../cursor.ts";
import type { RequestContext } from "../request-context.ts";
import type { Completions } from "./completions.ts";
import { completeAnchor, completeFile, completeUrl, isPicture, type NameFilter } from "./files.ts";

const isText: NameFilter = (name) => !isPicture(name) || /\.svg$/i.test(name);

const fileFilters = new Map<string, NameFilter>([
  [".code", isText],
  [".diff", isText],
  [".terminal", (name) => !isPicture(name) && !documentKind(name)],
  [".play", (name) => !isPicture(name) && !documentKind(name)],
  [".exercise", (name) => !isPicture(name) && !documentKind(name)],
  [".html", (name) => /\.(html?|svg)$/i.test(name)],
  [".include", (name) => documentKind(name) !== undefined],
]);

const urlFilters = new Map<string, NameFilter | undefined>([
  [".image", isPicture],
  [".background", isPicture],
  [".video", (name) => /\.(mp4|m4v|webm|og[gv]|mov)$/i.test(name)],
  [".iframe", undefined],
  [".link", undefined],
]);

const flagsByCommand = new Map([
  [".code", codeFlags],
  [".play", playFlags],
  [".exercise", exerciseFlags],
]);

const keywordItem = (label: string): CompletionItem => ({ label, kind: CompletionItemKind.Keyword });

function commandItems({ commands }: RequestContext): CompletionItem[] {
  return Array.from(new Map(commands.map((command) => [command.name, command])).values(), (command) => ({
    ...keywordItem(`.${command.name}`),
    detail: command.usage,
    documentation: { kind: MarkupKind.Markdown, value: commandHelp(command) },
  }));
}

/** Makes the items replace the whole path if any name has a space, since the quotes must go around the whole path. */
function quoteIfNeeded(written: string, { typed, items }: Completions): Completions {
  const folder = written.slice(0, written.length - typed.length);
  const pathItems = items.map((item) => {
    const path = folder + item.label;
    const closing = item.kind === CompletionItemKind.Folder ? "" : '"';
    return { ...item, filterText: path, insertText: /\s/.test(path) ? `"${path}${closing}` : path };
  });
  return items.some(({ label }) => /\s/.test(label)) ? { typed: written, items: pathItems } : { typed, items };
}

/** Completes the kind of a chart, then its file, and then the names of that file's columns. */
function completeChart([kind, name]: string[], word: string, context: RequestContext): Completions | undefined {
  if (kind === undefined) return { typed: word, items: chartKinds.map(keywordItem) };
  if (name === undefined) {
    const written = word.replace(/^"/, "");
    const completions = completeFile(written, context, (file) => /\.[ct]sv$/i.test(file));
    return word === written ? quoteIfNeeded(written, completions) : completions;
  }
  if (!/^[xy]=/.test(word)) return { typed: word, items: ["x=", "y="].map(keywordItem) };
  const file = joinPath(folderOf(context.path), name);
  try {
    const { names } = readCsvTable(context.site.content.files.read(file), file);
    return { typed: word.replace(/^[xy]=(.*,)?/, ""), items: names.map(quoteColumnName).map(keywordItem) };
  } catch {
    // The line's diagnostic says what is wrong with the file.
    return undefined;
  }
}

/** Completes a document command's name or argument. `before` is the line up to the cursor. */
export async function completeCommand(before: string, context: RequestContext): Promise<Completions | undefined> {
  if (!/\s/.test(before)) return { typed: before, items: commandItems(context) };
  const [word = ""] = /"[^"]*$/.exec(before.replace(/"[^"]*"/g, "_")) ?? /\S*$/.exec(before) ?? [];
  const written = word.replace(/^"/, "");
  const [command = "", ...earlier] = splitCommandLine(before.slice(0, before.length - word.length));
  if (command === ".chart") return completeChart(earlier, word, context);
  const flags = flagsByCommand.get(command);
  // The second argument of `.diff` is a file too.
  const [name] = flags ? withoutOptions(earlier) : earlier.slice(command === ".diff" ? 1 : 0);

  if (name === undefined) {
    if (urlFilters.has(command)) return completeUrl(written, context, urlFilters.get(command));
    if (!fileFilters.has(command)) return undefined;
    if (earlier.at(-1) === "-hint") return undefined;
    if (flags && word.startsWith("-")) {
      return {
        typed: word,
        items: flags.filter((flag) => flag === "-with" || flag === "-hint" || !earlier.includes(flag)).map(keywordItem),
      };
    }
    const isOptionFile = fileFlags.includes(earlier.at(-1) ?? "");
    const filter = isOptionFile ? (file: string) => !documentKind(file) : fileFilters.get(command);
    const completions = completeFile(written, context, filter);
    return word === written ? quoteIfNeeded(written, completions) : completions;
  }
  const file = joinPath(folderOf(context.path), name);
  if (command === ".include" && word.startsWith("#")) return completeAnchor(word.slice(1), file, context);
  if (!flags || command === ".exercise" || !/^(HL\w*,)*(H|HL\w*)?$/.test(word)) return undefined;
  const markers = findHighlightMarkers(decodeAndNormalize(context.site.content.files.read(file)));
  return { typed: word.replace(/.*,/, ""), items: markers.map(keywordItem) };
}
