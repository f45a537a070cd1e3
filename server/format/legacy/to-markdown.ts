import type { PreparedDocument } from "../../parse/document.ts";
import { findFirstParagraph } from "../../parse/header/summary.ts";
import { parseLegacyInline } from "../../parse/legacy/inline.ts";
import { createTextNode } from "../../parse/markdown/inlines.ts";
import type { DocumentParts } from "../../parse/state.ts";
import { analyzeDocument, assertSameSnapshot } from "../analysis.ts";
import { RewriteError } from "../diagnostics.ts";
import { formatSource } from "../format.ts";
import { InlineWriter } from "../inline-writer.ts";
import type { SourceQuote } from "../source-quotes.ts";
import { type LineReplacements, lineNumber, rewriteBody } from "./body.ts";

const summaryKey = /^summary:/i;

async function rewriteHeader({ title, fields }: DocumentParts, writer: InlineWriter, replacements: LineReplacements) {
  if (title) replacements.set(title.range.start.line, [`# ${await writer.write([createTextNode(title)], "line")}`]);
  for (const field of fields.filter(({ text }) => !/^(tags|oldurl):/i.test(text))) {
    const key = summaryKey.exec(field.text)?.[0] ?? "";
    const value = field.slice(key.length).trim();
    const text = await writer.write(key ? parseLegacyInline(value) : [createTextNode(value)], "line");
    replacements.set(field.range.start.line, [key ? `${key} ${text}` : text.replace(/^(?=\/\/|#+\s)/, "\\")]);
  }
}

/** Writes the summary into the header or the settings, because Markdown syntax does not take it from the body. */
function addSummary(
  summary: string,
  parts: DocumentParts,
  { source }: PreparedDocument,
  replacements: LineReplacements,
): void {
  const lines = source.text.split("\n");
  const current = (number: number) => replacements.get(number) ?? [lines[number - 1] ?? ""];
  const last = (parts.fields.at(-1) ?? parts.title)?.range.start.line;
  const first = lines.findIndex((line) => line.trim()) + 1;
  const fence = /^\s*(---|\+\+\+|%%%)/.exec(source.text)?.[1];
  const setting = `summary${fence && fence !== "---" ? " =" : ":"} ${JSON.stringify(summary)}`;
  if (last) replacements.set(last, [...current(last), `Summary: ${summary}`]);
  else replacements.set(first, fence ? [...current(first), setting] : ["---", setting, "---", "", ...current(first)]);
}

/** Moves the title above any comments, because Go's present recognises Markdown by the first line. */
function moveTitleAboveComments(
  { title }: DocumentParts,
  { lines }: PreparedDocument,
  replacements: LineReplacements,
): void {
  const titleLine = title?.range.start.line ?? 0;
  const comment = lines.find((line) => line.kind === "comment" && lineNumber(line) < titleLine);
  if (!comment) return;
  for (const line of lines.filter(({ kind }) => kind === "blank").map(lineNumber)) {
    if (line > lineNumber(comment) && line < titleLine) replacements.set(line, []);
  }
  replacements.get(lineNumber(comment))?.unshift(...(replacements.get(titleLine)?.splice(0, 1) ?? []));
}

/** Converts a legacy document to Markdown syntax. A document that is already Markdown comes back unchanged. */
export async function legacyToMarkdown(
  text: string,
  file: string,
  quotedBy: readonly SourceQuote[] = [],
): Promise<string> {
  const original = await analyzeDocument(text, file, quotedBy);
  const { prepared, deck } = original;
  if (prepared.syntax !== "legacy" || !text.trim()) return text;
  const { parts } = prepared;
  const writer = new InlineWriter(deck);
  const replacements: LineReplacements = new Map();
  for (const line of prepared.lines) {
    if (line.kind === "comment") replacements.set(lineNumber(line), [`//${line.source.text.slice(1)}`]);
    // Markdown does not count a line of ideographic or no-break spaces as blank.
    if (line.kind === "blank") replacements.set(lineNumber(line), [""]);
  }
  await rewriteHeader(parts, writer, replacements);
  await rewriteBody(parts.body, writer, replacements);

  const field = parts.fields.findLast(({ text: line }) => summaryKey.test(line));
  const explicitSummary = field ? field.text.replace(summaryKey, "").trim() : prepared.resolved.header.summary?.text;
  const summary = explicitSummary ? "" : await writer.write(findFirstParagraph(parts.body), "line");
  if (summary) addSummary(summary, parts, prepared, replacements);
  moveTitleAboveComments(parts, prepared, replacements);

  const lines = prepared.source.text.split("\n").flatMap((line, index) => replacements.get(index + 1) ?? [line]);
  const converted = await analyzeDocument(lines.join("\n"), file, quotedBy);
  assertSameSnapshot(original.snapshot, converted.snapshot);
  if (converted.deck.syntax !== "markdown" && lines.join("\n") !== prepared.source.text) {
    throw new RewriteError(1, "With no title or heading, it would still be read as legacy syntax.");
  }
  return formatSource(converted.prepared.source.text, file, quotedBy);
}
