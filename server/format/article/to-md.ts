import type { Deck } from "../../deck/deck.ts";
import type { Block } from "../../deck/nodes.ts";
import { findAll } from "../../deck/walk.ts";
import type { Reader } from "../../parse/context.ts";
import { parseDocument } from "../../parse/document.ts";
import { continuesBlock, type SourceLine, unescapeDot } from "../../parse/lines.ts";
import { analyzeDocument, assertSameSnapshot, type DocumentAnalysis } from "../analysis.ts";
import { type ConversionWarning, RewriteError } from "../diagnostics.ts";
import { formatSource } from "../format.ts";
import { InlineWriter } from "../inline-writer.ts";
import { lineNumber } from "../legacy/body.ts";
import { legacyToMarkdown } from "../legacy/to-markdown.ts";
import { snapshotDeck } from "../snapshot.ts";
import { type CommandReplacement, replaceCommand } from "./commands.ts";
import { formatFrontMatter } from "./front-matter.ts";
import { dropUnconvertibleFlags } from "./listings.ts";

/** Writes a comment as an unused link definition. Unlike an HTML comment, no Markdown tool sends that to a browser. */
function formatHiddenComment(text: string): string {
  return `[//]: # "${text.trim().replace(/["\\]/g, "\\$&")}"`;
}

function convertHeading(line: string): string {
  const withoutTags = line.replace(/(`+).*?\1|\\.|<(?=\/?[a-z][a-z\d-]*[\s/>])/gi, (found) =>
    found === "<" ? "\\<" : found,
  );
  return withoutTags
    .replace(/^#(?!#)/, "##")
    .replace(/^(#+)\u00a0/, "$1 ")
    .replace(/(?<=\S\s+)#+\s*$/, "\\$&");
}

/** Maps line numbers to the blocks that start there, for blocks directly inside a section or a column. */
function blocksByLine(deck: Deck): Map<number, Block> {
  const parents = [
    deck,
    ...findAll(deck, "section"),
    ...findAll(deck, "group").filter(({ role }) => role === "column"),
  ];
  const blocks = parents.flatMap(({ children }) => children);
  return new Map(blocks.map((block) => [block.range.start.line, block]));
}

/**
 * Finds the replacement of each command. Each is parsed alone, because in the whole document a caption may wrap its
 * block, or the block may come from another file.
 */
async function replaceCommands({ prepared, deck }: DocumentAnalysis, target: string, read: Reader) {
  const replacements = new Map<SourceLine, CommandReplacement>();
  const context = { writer: new InlineWriter(deck), options: { file: target, read }, followsImage: false };
  for (const line of prepared.lines.filter(({ kind }) => kind !== "blank" && kind !== "comment")) {
    if (line.kind === "command") {
      const alone = await parseDocument(`# Title\n\n${line.source.text}\n`, { file: deck.file, read });
      replacements.set(line, await replaceCommand(line.source.trimEnd(), alone.children[0], context));
    }
    context.followsImage = replacements.get(line)?.lines[0]?.startsWith("![") ?? false;
  }
  return replacements;
}

function convertBody(
  article: DocumentAnalysis,
  replacements: Map<SourceLine, CommandReplacement>,
  usesTemplate: boolean,
): string[] {
  const { prepared, deck } = article;
  const escapeBraces = (text: string) => (usesTemplate ? text.replaceAll("{{", '{{"{{"}}') : text);
  const inBody = new Set(prepared.parts.body);
  const starts = blocksByLine(deck);
  const lines: string[] = [];
  const pendingComments: string[] = [];
  const addComment = (text: string) => void pendingComments.push(escapeBraces(formatHiddenComment(text)));
  // A comment cannot stand inside a block, or between a block and its attributes, so it waits for the next block.
  const flushComments = () => void (pendingComments.length > 0 && lines.push("", ...pendingComments.splice(0), ""));
  const isShown = ({ kind }: SourceLine) => kind !== "note" && kind !== "comment";
  for (const [index, line] of prepared.lines.entries()) {
    const { text } = line.source;
    const replacement = replacements.get(line);
    const isFigureText = replacement?.lines[0]?.startsWith("Figure: ");
    if (line.kind === "comment") {
      addComment(text.replace(/^\/\//, ""));
    } else if (line.kind === "note") {
      addComment(`Note${text}`);
      const [before, after] = [
        prepared.lines.slice(0, index).findLast(isShown),
        prepared.lines.slice(index).find(isShown),
      ];
      if (!continuesBlock(before, after)) lines.push("");
    } else if (replacement) {
      if (replacement.warning) addComment(text);
      if (isFigureText) lines.length = lines.findLastIndex(Boolean) + 1;
      else flushComments();
      lines.push(
        ...(isFigureText ? [] : [""]),
        ...(replacement.isCall ? replacement.lines : replacement.lines.map(escapeBraces)),
        "",
      );
    } else if (inBody.has(line)) {
      if (starts.has(lineNumber(line)) && !/^\{.*\}\s*$/.test(lines.at(-1) ?? "")) flushComments();
      // Markdown would also read `\.` as a dot, but not inside a fence, so the backslash is removed.
      lines.push(escapeBraces(line.kind === "heading" ? convertHeading(text) : unescapeDot(line.source).text));
    }
  }
  flushComments();
  return lines;
}

/**
 * Returns the article with each command that got a warning replaced by what is left of it. The `.md` file must show the
 * same as this text.
 */
function expectedText({ prepared }: DocumentAnalysis, replacements: Map<SourceLine, CommandReplacement>): string {
  const lines = prepared.source.text.split("\n");
  for (const [line, { warning, isCall, lines: copied }] of replacements) {
    // An empty note ends the text above it, as the command did.
    const substitute = isCall
      ? dropUnconvertibleFlags(line.source).text
      : [":", "", ...copied, ...(copied[0] ? [":"] : [])].join("\n");
    if (warning) lines[lineNumber(line) - 1] = substitute;
  }
  return lines.join("\n");
}

/** Maps a line number of the converted article back to the original. Commands and notes keep their order in both. */
function originalLine(number: number, converted: DocumentAnalysis, original: DocumentAnalysis): number {
  const landmarks = ({ prepared }: DocumentAnalysis) =>
    prepared.lines.filter(({ kind }) => kind === "command" || kind === "note");
  const index = landmarks(converted).findLastIndex((line) => lineNumber(line) <= number);
  const [from, to] = [landmarks(converted)[index], landmarks(original)[index]];
  return from && to ? number - lineNumber(from) + lineNumber(to) : number;
}

/** Converts an article in either syntax to a `.md` file with front matter, to be saved as `target` beside it. */
export async function articleToMd(text: string, file: string, target: string, read: Reader) {
  const original = await analyzeDocument(text, file);
  const article = await analyzeDocument(await legacyToMarkdown(text, file), file);
  const replacements = await replaceCommands(article, target, read);
  const usesTemplate = [...replacements.values()].some(({ isCall }) => isCall);
  const markdown = [formatFrontMatter(article, usesTemplate), ...convertBody(article, replacements, usesTemplate)].join(
    "\n",
  );

  const expected = snapshotDeck(await parseDocument(expectedText(article, replacements), { file, read }));
  const visible = expected.filter(({ kind }) => kind !== "note");
  try {
    assertSameSnapshot(visible, snapshotDeck(await parseDocument(markdown, { file: target, read })));
  } catch (error) {
    throw error instanceof RewriteError
      ? new RewriteError(originalLine(error.line, article, original), error.message)
      : error;
  }

  const warnings = article.prepared.lines.flatMap((line, index, all): ConversionWarning[] => {
    const startsNote = line.kind === "note" && all[index - 1]?.kind !== "note";
    const message = startsNote
      ? "A .md file has no notes, so this was made a comment."
      : replacements.get(line)?.warning;
    return message ? [{ line: originalLine(lineNumber(line), article, original), message }] : [];
  });
  return { text: await formatSource(markdown, target), warnings };
}
