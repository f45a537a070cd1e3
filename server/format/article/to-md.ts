import type { Deck } from "../../deck/deck.ts";
import type { Block } from "../../deck/nodes.ts";
import { findAll } from "../../deck/walk.ts";
import type { Reader } from "../../parse/context.ts";
import { parseDocument } from "../../parse/document.ts";
import { splitOpening } from "../../parse/header/header.ts";
import { type Line, unescapeDot } from "../../parse/scan.ts";
import { type Finding, Refusal } from "../findings.ts";
import { formatSource } from "../format.ts";
import { numberOf } from "../legacy/body.ts";
import { InlineWriter } from "../legacy/inline-writer.ts";
import { legacyToMarkdown } from "../legacy/to-markdown.ts";
import { readingOf } from "../reading.ts";
import { type Examined, examine, requireSame } from "../safety.ts";
import { type Replacement, replaceCommand } from "./commands.ts";
import { frontMatterOf } from "./front-matter.ts";

/** A link definition that nothing uses. Unlike an HTML comment, it reaches no browser, whichever tool reads the file. */
function hiddenComment(text: string): string {
  return `[//]: # "${text.trim().replace(/["\\]/g, "\\$&")}"`;
}

function headingLine(line: string): string {
  const withoutTags = line.replace(/(`+).*?\1|\\.|<(?=\/?[a-z][a-z\d-]*[\s/>])/gi, (found) =>
    found === "<" ? "\\<" : found,
  );
  return withoutTags
    .replace(/^#(?!#)/, "##")
    .replace(/^(#+)\u00a0/, "$1 ")
    .replace(/(?<=\S\s+)#+\s*$/, "\\$&");
}

/** The blocks that stand directly in a section or a column, by the line that each starts on. */
function blocksByLine(deck: Deck): Map<number, Block> {
  const holders = [
    deck,
    ...findAll(deck, "section"),
    ...findAll(deck, "group").filter(({ role }) => role === "column"),
  ];
  const blocks = holders.flatMap(({ children }) => children);
  return new Map(blocks.map((block) => [block.range.start.line, block]));
}

/** What each command becomes. It is read on its own, since a caption or another document may take its block in. */
async function replacementsFor({ prepared, deck }: Examined, target: string, read: Reader) {
  const replacements = new Map<Line, Replacement>();
  const around = { writer: new InlineWriter(deck), options: { file: target, read }, followsImage: false };
  for (const line of prepared.lines.filter(({ kind }) => kind !== "blank" && kind !== "comment")) {
    if (line.kind === "command") {
      const alone = await parseDocument(`# Title\n\n${line.source.text}\n`, { file: deck.file, read });
      replacements.set(line, await replaceCommand(line.source.trimEnd(), alone.children[0], around));
    }
    around.followsImage = replacements.get(line)?.lines[0]?.startsWith("![") ?? false;
  }
  return replacements;
}

function bodyLines(article: Examined, replacements: Map<Line, Replacement>, usesTemplate: boolean): string[] {
  const { prepared, deck } = article;
  const literal = (text: string) => (usesTemplate ? text.replaceAll("{{", '{{"{{"}}') : text);
  const inBody = new Set(splitOpening(prepared).body);
  const starts = blocksByLine(deck);
  const lines: string[] = [];
  const hidden: string[] = [];
  const hide = (text: string) => void hidden.push(literal(hiddenComment(text)));
  // A comment cannot stand within a block, nor between one and its attributes, so it waits for the next.
  const release = () => void (hidden.length > 0 && lines.push("", ...hidden.splice(0), ""));
  for (const line of prepared.lines) {
    const { text } = line.source;
    const replacement = replacements.get(line);
    const isFigureText = replacement?.lines[0]?.startsWith("Figure: ");
    if (line.kind === "comment") {
      hide(text.replace(/^\/\//, ""));
    } else if (line.kind === "note") {
      hide(`Note${text}`);
      lines.push("");
    } else if (replacement) {
      if (replacement.loss) hide(text);
      if (isFigureText) lines.length = lines.findLastIndex(Boolean) + 1;
      else release();
      lines.push(
        ...(isFigureText ? [] : [""]),
        ...(replacement.isCall ? replacement.lines : replacement.lines.map(literal)),
        "",
      );
    } else if (inBody.has(line)) {
      if (starts.has(numberOf(line)) && !/^\{.*\}\s*$/.test(lines.at(-1) ?? "")) release();
      // The backslash of `\.` is Markdown's too, but not within a fence.
      lines.push(literal(line.kind === "heading" ? headingLine(text) : unescapeDot(line.source).text));
    }
  }
  release();
  return lines;
}

/** The article as the `.md` file should read: with no notes, and with what was reported in place of its commands. */
function expectedText({ prepared }: Examined, replacements: Map<Line, Replacement>): string {
  const lines = prepared.source.text.split("\n");
  for (const [line, { loss, isCall, lines: copied }] of replacements) {
    // An empty note ends the text above it, as the command did.
    const standIn = isCall
      ? line.source.text.replace(/\s-edit(?=\s)/, "")
      : [":", ...copied, ...(copied[0] ? [":"] : [])].join("\n");
    if (loss) lines[numberOf(line) - 1] = standIn;
  }
  return lines.join("\n");
}

/** A line of the converted article as a line of the original: commands and notes come in the same order in both. */
function originalLine(number: number, converted: Examined, original: Examined): number {
  const marks = ({ prepared }: Examined) => prepared.lines.filter(({ kind }) => kind === "command" || kind === "note");
  const index = marks(converted).findLastIndex((line) => numberOf(line) <= number);
  const [from, to] = [marks(converted)[index], marks(original)[index]];
  return from && to ? number - numberOf(from) + numberOf(to) : number;
}

/** An article in either syntax as a `.md` file with front matter, to be saved as `target` in the same folder. */
export async function articleToMd(text: string, file: string, target: string, read: Reader) {
  const original = await examine(text, file);
  const article = await examine(await legacyToMarkdown(text, file), file);
  const replacements = await replacementsFor(article, target, read);
  const usesTemplate = [...replacements.values()].some(({ isCall }) => isCall);
  const page = [await frontMatterOf(article, usesTemplate), ...bodyLines(article, replacements, usesTemplate)].join(
    "\n",
  );

  const expected = readingOf(await parseDocument(expectedText(article, replacements), { file, read }));
  const shown = expected.filter(({ what }) => what !== "note");
  try {
    requireSame(shown, readingOf(await parseDocument(page, { file: target, read })));
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(originalLine(error.line, article, original), error.message) : error;
  }

  const findings = article.prepared.lines.flatMap((line, index, all): Finding[] => {
    const startsNote = line.kind === "note" && all[index - 1]?.kind !== "note";
    const message = startsNote ? "A .md file has no notes, so this was made a comment." : replacements.get(line)?.loss;
    return message ? [{ line: originalLine(numberOf(line), article, original), message }] : [];
  });
  return { text: await formatSource(page, target), findings };
}
