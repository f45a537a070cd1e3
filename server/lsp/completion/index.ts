import type { CompletionItem } from "vscode-languageserver";
import { prepareDocument } from "../../parse/document.ts";
import { findVerbatimLines } from "../../parse/verbatim.ts";
import { lineAtCursor, settingsFormatAtCursor } from "../cursor.ts";
import type { RequestContext } from "../request-context.ts";
import { completeCommand } from "./commands.ts";
import type { Completions } from "./completions.ts";
import { completeSetting } from "./settings.ts";
import { completeText } from "./text.ts";

async function findCompletions(context: RequestContext): Promise<Completions | undefined> {
  const { text, path, position } = context;
  const before = lineAtCursor(context).slice(0, position.character);
  const format = settingsFormatAtCursor(context);
  if (format) return completeSetting(before, format, context);
  const { syntax } = await prepareDocument(text, path);
  if (syntax !== "legacy" && findVerbatimLines(text.split("\n")).get(position.line) === "fence") return undefined;
  return syntax !== "plain" && /^\.([a-z]|$)/.test(before)
    ? completeCommand(before, context)
    : completeText(before, context);
}

/**
 * Lists the completions at the cursor. Each item gives the range that it replaces, since editors disagree on where a
 * word with a dot or a dash starts.
 */
export async function provideCompletion(context: RequestContext): Promise<CompletionItem[]> {
  const { typed = "", items = [] } = (await findCompletions(context)) ?? {};
  const { line } = context.position;
  const character = Math.min(context.position.character, lineAtCursor(context).length);
  const range = { start: { line, character: character - typed.length }, end: { line, character } };
  return items.map(({ insertText, ...item }) => ({ ...item, textEdit: { range, newText: insertText ?? item.label } }));
}
