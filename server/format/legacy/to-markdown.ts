import { firstParagraph, type Opening, splitOpening } from "../../parse/header/header.ts";
import { legacyInline } from "../../parse/legacy/inline.ts";
import { textNode } from "../../parse/markdown/inlines.ts";
import type { PreparedDocument } from "../../parse/prepare.ts";
import { Refusal } from "../findings.ts";
import { formatSource } from "../format.ts";
import type { Quote } from "../quotes.ts";
import { examine, requireSame } from "../safety.ts";
import { numberOf, type Rewritten, rewriteBody } from "./body.ts";
import { InlineWriter } from "./inline-writer.ts";

const summaryKey = /^summary:/i;

async function rewriteHeader({ title, fields }: Opening, writer: InlineWriter, rewritten: Rewritten) {
  if (title) rewritten.set(title.range.start.line, [`# ${await writer.write([textNode(title)], "line")}`]);
  for (const field of fields.filter(({ text }) => !/^(tags|oldurl):/i.test(text))) {
    const key = summaryKey.exec(field.text)?.[0] ?? "";
    const value = field.slice(key.length).trim();
    const text = await writer.write(key ? legacyInline(value) : [textNode(value)], "line");
    rewritten.set(field.range.start.line, [key ? `${key} ${text}` : text.replace(/^(?=\/\/|#+\s)/, "\\")]);
  }
}

/** Markdown takes no summary from the first paragraph, so it is written out: in the header, or else as a setting. */
function addSummary(summary: string, opening: Opening, { source }: PreparedDocument, rewritten: Rewritten): void {
  const lines = source.text.split("\n");
  const current = (number: number) => rewritten.get(number) ?? [lines[number - 1] ?? ""];
  const last = (opening.fields.at(-1) ?? opening.title)?.range.start.line;
  const first = lines.findIndex((line) => line.trim()) + 1;
  const fence = /^\s*(---|\+\+\+|%%%)/.exec(source.text)?.[1];
  const setting = `summary${fence && fence !== "---" ? " =" : ":"} ${JSON.stringify(summary)}`;
  if (last) rewritten.set(last, [...current(last), `Summary: ${summary}`]);
  else rewritten.set(first, fence ? [...current(first), setting] : ["---", setting, "---", "", ...current(first)]);
}

/** Go's present tells Markdown by the first line, so the title goes above any comments. */
function raiseTitle({ title }: Opening, { lines }: PreparedDocument, rewritten: Rewritten): void {
  const titleLine = title?.range.start.line ?? 0;
  const comment = lines.find((line) => line.kind === "comment" && numberOf(line) < titleLine);
  if (!comment) return;
  for (const line of lines.filter(({ kind }) => kind === "blank").map(numberOf)) {
    if (line > numberOf(comment) && line < titleLine) rewritten.set(line, []);
  }
  rewritten.get(numberOf(comment))?.unshift(...(rewritten.get(titleLine)?.splice(0, 1) ?? []));
}

/** A legacy document in Markdown syntax. One that is in Markdown already comes back as it is. */
export async function legacyToMarkdown(text: string, file: string, quotedBy: readonly Quote[] = []): Promise<string> {
  const original = await examine(text, file, quotedBy);
  const { prepared, deck } = original;
  if (prepared.syntax !== "legacy" || !text.trim()) return text;
  const opening = splitOpening(prepared);
  const writer = new InlineWriter(deck);
  const rewritten: Rewritten = new Map();
  for (const line of prepared.lines) {
    if (line.kind === "comment") rewritten.set(numberOf(line), [`//${line.source.text.slice(1)}`]);
    // To Markdown, a line of ideographic or no-break spaces is not blank.
    if (line.kind === "blank") rewritten.set(numberOf(line), [""]);
  }
  await rewriteHeader(opening, writer, rewritten);
  await rewriteBody(opening.body, writer, rewritten);

  const field = opening.fields.findLast(({ text: line }) => summaryKey.test(line));
  const statesSummary = field ? field.text.replace(summaryKey, "").trim() : prepared.configuration.header.summary?.text;
  const summary = statesSummary ? "" : await writer.write(firstParagraph(opening.body), "line");
  if (summary) addSummary(summary, opening, prepared, rewritten);
  raiseTitle(opening, prepared, rewritten);

  const lines = prepared.source.text.split("\n").flatMap((line, index) => rewritten.get(index + 1) ?? [line]);
  const converted = await examine(lines.join("\n"), file, quotedBy);
  requireSame(original.kept, converted.kept);
  if (converted.deck.syntax !== "markdown" && lines.join("\n") !== prepared.source.text) {
    throw new Refusal(1, "With no title or heading, it would still be read as legacy syntax.");
  }
  return formatSource(converted.prepared.source.text, file, quotedBy);
}
