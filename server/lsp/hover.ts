import { type Hover, MarkupKind } from "vscode-languageserver";
import { documentKind, extensionOf } from "../deck/deck.ts";
import { cleanText } from "../util/decode.ts";
import { commandHelp } from "./command-help.ts";
import { commandAtCursor, type Reference, referenceAt } from "./reference.ts";
import { settingHelp, settingsFormatAt } from "./setting-help.ts";
import { lineAtCursor, type Subject } from "./subject.ts";

const MOST_LINES = 40;
const LINES_OF_DOCUMENT = 12;
const LONGEST_LINE = 200;

/** Between more backquotes than the text has in a row, so that nothing in it can end the fence. */
function fenced(lines: readonly string[], language = "text"): string {
  const text = lines.map((line) => line.slice(0, LONGEST_LINE)).join("\n");
  const marks = "`".repeat(Math.max(2, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length)) + 1);
  return `${marks}${language.replace(/[^\w+#-]/g, "")}\n${text}\n${marks}`;
}

function escaped(text: string): string {
  return text.replace(/[\\`*_[\]<>&#!~|]/g, "\\$&");
}

function preview({ to: { file, range }, code }: Reference, { site }: Subject): string | undefined {
  if (code) {
    const lines = code.lines.map(({ text }) => text);
    const rest = lines.length > MOST_LINES ? `\n\nand ${lines.length - MOST_LINES} more` : "";
    const { start, end } = range;
    const span = start.line === end.line ? `line ${start.line}` : `lines ${start.line}–${end.line}`;
    return `${escaped(file)}, ${span}\n\n${fenced(lines.slice(0, MOST_LINES), code.language)}${rest}`;
  }
  if (!documentKind(file) && !/^html?$/.test(extensionOf(file))) return undefined;
  const from = range.start.line - 1;
  const lines = cleanText(site.content.files.read(file))
    .trimEnd()
    .split("\n", from + LINES_OF_DOCUMENT);
  return `${escaped(file)}, line ${from + 1}\n\n${fenced(lines.slice(from), documentKind(file) ? "markdown" : "html")}`;
}

async function textAt(subject: Subject): Promise<string | undefined> {
  const { character } = subject.position;
  const key = settingsFormatAt(subject) && /^\[?(\w+)/.exec(lineAtCursor(subject));
  if (key && character <= key[0].length) return settingHelp.get(key[1]?.toLowerCase() ?? "")?.about;

  const [name = ""] = await commandAtCursor(subject);
  const command = subject.commands.findLast((each) => `.${each.name}` === name);
  const usage = command && `${fenced([`${name} ${command.usage}`.trim()])}\n\n${commandHelp(command)}`;
  const reference = await referenceAt(subject);
  return (reference && preview(reference, subject)) ?? usage;
}

export async function hover(subject: Subject): Promise<Hover | null> {
  const value = await textAt(subject);
  return value ? { contents: { kind: MarkupKind.Markdown, value } } : null;
}
