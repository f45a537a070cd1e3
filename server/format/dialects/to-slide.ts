import type { Deck, DialectName } from "../../deck/deck.ts";
import type { Node } from "../../deck/nodes.ts";
import { nameOf } from "../../deck/paths.ts";
import { inlineText, plainText } from "../../deck/plain-text.ts";
import { slidesOf } from "../../deck/slides.ts";
import { MarkdownParser } from "../../parse/markdown/parser.ts";
import { Excerpt } from "../../parse/text/excerpt.ts";
import { SourceText } from "../../parse/text/source.ts";
import { normalizeLineEnds } from "../../util/decode.ts";
import { parseWithoutFiles } from "../analysis.ts";
import { type ConversionWarning, RewriteError } from "../diagnostics.ts";
import { formatSource } from "../format.ts";
import { type Dialect, parseDialectSource } from "./dialect.ts";
import { marp } from "./marp.ts";
import { reveal } from "./reveal.ts";
import { slidev } from "./slidev.ts";
import { type WrittenSlide, writeTalk } from "./write-talk.ts";

const dialects = { marp, slidev, reveal } satisfies Record<string, Dialect>;

/** Returns the tool that a deck was written for, or undefined for ordinary Markdown. */
export function detectDialect(text: string): DialectName | undefined {
  const source = parseDialectSource(normalizeLineEnds(text));
  if (source.errorLine && /^marp: *true/m.test(text)) return "marp";
  return (["marp", "slidev", "reveal"] as const).find((name) => dialects[name].recognizes(source));
}

/** Keeps only letters, because the numbers of list items and footnotes are not the author's text. */
const splitWords = (text: string) => text.match(/\p{L}+/gu) ?? [];
const joinText = (nodes: readonly Node[]) => nodes.map(plainText).join("\n");

/**
 * Throws a `RewriteError` if a slide lost a word. The other tools' parsers are not available, so each slide is compared
 * with what plain Markdown shows for it.
 */
async function assertNoWordLost(talk: Deck, written: readonly WrittenSlide[]): Promise<void> {
  const slides = slidesOf(talk);
  const { title, subtitle, date } = talk.header;
  for (const [index, { lineNumber, markdown, notes }] of written.entries()) {
    const { section, body = [], notes: slideNotes = [] } = slides[index] ?? {};
    const head = section ? inlineText(section.title) : `${inlineText(title)} ${inlineText(subtitle)} ${date?.text}`;
    // Labels of footnotes and links are dropped, because they may be defined on another slide.
    const withoutLabels = markdown.replace(/\[\^[^\s\]]+\](?!:)|(?<=\])\[[^\]\n]*\]/g, " ");
    const page = await parseWithoutFiles(`---\ntitle: "."\n---\n${withoutLabels}`, "slide.md");
    const note = new MarkdownParser(talk.file).parseBlocks(Excerpt.of(new SourceText(notes.join("\n"))));
    const pairs = [
      ["the slide", joinText(page.children), `${head}\n${joinText(body)}`],
      ["the notes of the slide", joinText(note), joinText(slideNotes)],
    ] as const;
    for (const [where, before, after] of pairs) {
      const letters = splitWords(after).join("");
      const lost = splitWords(before).find((word) => !letters.includes(word));
      if (lost) throw new RewriteError(lineNumber, `The word "${lost}" would be lost from ${where} that starts here.`);
    }
  }
  if (slides.length > Math.max(1, written.length))
    throw new RewriteError(written.at(-1)?.lineNumber ?? 1, "There would be more slides than there are now.");
}

/** Converts a Marp, Slidev or reveal.js deck to a talk, to be saved as `target` beside it. */
export async function dialectToSlide(text: string, from: DialectName, target: string) {
  const warnings: ConversionWarning[] = [];
  const report = (line: number, message: string) => void warnings.push({ line, message });
  const source = parseDialectSource(normalizeLineEnds(text));
  if (source.errorLine) throw new RewriteError(source.errorLine, "The front matter is not valid YAML.");
  const name = nameOf(target).replace(/\.\w+$/, "");
  const talk = writeTalk(dialects[from].parse(source, report), source.comments, name, report);
  const deck = await parseWithoutFiles(talk.text, target);
  if (deck.syntax !== "markdown") throw new RewriteError(1, "The talk would be read as legacy syntax.");
  await assertNoWordLost(deck, talk.written);
  const slides = slidesOf(deck);
  for (const { range, message } of deck.diagnostics) {
    const index = slides.findLastIndex(({ section }) => !section || section.range.start.line <= range.start.line);
    report(
      talk.written[index]?.lineNumber ?? 1,
      `The talk will show an error for the slide that starts here: ${message}`,
    );
  }
  return {
    text: await formatSource(talk.text, target),
    warnings: [...new Map(warnings.map((each) => [`${each.line} ${each.message}`, each])).values()].sort(
      (a, b) => a.line - b.line,
    ),
  };
}
