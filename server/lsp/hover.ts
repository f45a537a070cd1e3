import { type Hover, MarkupKind } from "vscode-languageserver";
import { documentKind, extensionOf } from "../deck/deck.ts";
import { decodeAndNormalize } from "../util/decode.ts";
import { commandHelp } from "./command-help.ts";
import { commandAtCursor, lineAtCursor, settingsFormatAtCursor } from "./cursor.ts";
import { findReferenceAtCursor, type ReferenceTarget } from "./reference.ts";
import type { RequestContext } from "./request-context.ts";
import { settingHelp } from "./setting-help.ts";

const MAX_CODE_LINES = 40;
const MAX_DOCUMENT_LINES = 12;
const MAX_LINE_LENGTH = 200;

/** Wraps lines in a code fence that is longer than any run of backquotes in them, so that they cannot close it. */
function toCodeFence(lines: readonly string[], language = "text"): string {
  const text = lines.map((line) => line.slice(0, MAX_LINE_LENGTH)).join("\n");
  const fence = "`".repeat(Math.max(2, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length)) + 1);
  return `${fence}${language.replace(/[^\w+#-]/g, "")}\n${text}\n${fence}`;
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>&#!~|]/g, "\\$&");
}

function formatPreview(
  { location: { file, range }, code }: ReferenceTarget,
  { site }: RequestContext,
): string | undefined {
  if (code) {
    const lines = code.lines.map(({ text }) => text);
    const rest = lines.length > MAX_CODE_LINES ? `\n\nand ${lines.length - MAX_CODE_LINES} more` : "";
    const { start, end } = range;
    const span = start.line === end.line ? `line ${start.line}` : `lines ${start.line}–${end.line}`;
    return `${escapeMarkdown(file)}, ${span}\n\n${toCodeFence(lines.slice(0, MAX_CODE_LINES), code.language)}${rest}`;
  }
  if (!documentKind(file) && !/^html?$/.test(extensionOf(file))) return undefined;
  const from = range.start.line - 1;
  const lines = decodeAndNormalize(site.content.files.read(file))
    .trimEnd()
    .split("\n", from + MAX_DOCUMENT_LINES);
  return `${escapeMarkdown(file)}, line ${from + 1}\n\n${toCodeFence(lines.slice(from), documentKind(file) ? "markdown" : "html")}`;
}

async function findHoverText(context: RequestContext): Promise<string | undefined> {
  const { character } = context.position;
  const key = settingsFormatAtCursor(context) && /^\[?(\w+)/.exec(lineAtCursor(context));
  if (key && character <= key[0].length) return settingHelp.get(key[1]?.toLowerCase() ?? "")?.description;

  const [name = ""] = await commandAtCursor(context);
  const command = context.commands.findLast((each) => `.${each.name}` === name);
  const usage = command && `${toCodeFence([`${name} ${command.usage}`.trim()])}\n\n${commandHelp(command)}`;
  const reference = await findReferenceAtCursor(context);
  return (reference && formatPreview(reference, context)) ?? usage;
}

/** Previews the file that the cursor is on, or explains the command or setting there. */
export async function provideHover(context: RequestContext): Promise<Hover | null> {
  const value = await findHoverText(context);
  return value ? { contents: { kind: MarkupKind.Markdown, value } } : null;
}
