import type { CompletionItem } from "vscode-languageserver";
import { prepareDocument } from "../../parse/document.ts";
import { findVerbatimLines } from "../../parse/verbatim.ts";
import { settingsFormatAt } from "../setting-help.ts";
import { lineAtCursor, type Subject } from "../subject.ts";
import { commandOffer } from "./commands.ts";
import type { Offer } from "./offer.ts";
import { settingOffer } from "./settings.ts";
import { textOffer } from "./text.ts";

async function offerAt(subject: Subject): Promise<Offer | undefined> {
  const { text, path, position } = subject;
  const before = lineAtCursor(subject).slice(0, position.character);
  const format = settingsFormatAt(subject);
  if (format) return settingOffer(before, format, subject);
  const { syntax } = await prepareDocument(text, path);
  if (syntax !== "legacy" && findVerbatimLines(text.split("\n")).get(position.line) === "fence") return undefined;
  return syntax !== "plain" && /^\.([a-z]|$)/.test(before) ? commandOffer(before, subject) : textOffer(before, subject);
}

/** Each item says what it replaces, since editors differ in where they take a word with a dot or a dash to start. */
export async function completion(subject: Subject): Promise<CompletionItem[]> {
  const { typed = "", items = [] } = (await offerAt(subject)) ?? {};
  const { line } = subject.position;
  const character = Math.min(subject.position.character, lineAtCursor(subject).length);
  const range = { start: { line, character: character - typed.length }, end: { line, character } };
  return items.map(({ insertText, ...item }) => ({ ...item, textEdit: { range, newText: insertText ?? item.label } }));
}
