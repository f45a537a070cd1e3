import type { Deck } from "../../deck/deck.ts";
import { listLinks } from "../../deck/links.ts";
import type { Code, Node, Section } from "../../deck/nodes.ts";
import { nameOf } from "../../deck/paths.ts";
import { inlineText, plainText } from "../../deck/plain-text.ts";
import { slidesOf } from "../../deck/slides.ts";
import { subsections } from "../../deck/walk.ts";
import type { Reader } from "../../parse/context.ts";
import { parseDocument } from "../../parse/document.ts";
import { decodeEntities } from "../../parse/markdown/inlines.ts";
import { decodeAndNormalize } from "../../util/decode.ts";
import { type ConversionWarning, RewriteError } from "../diagnostics.ts";
import { formatSource } from "../format.ts";
import { InlineWriter } from "../inline-writer.ts";
import { type ArrangedSlide, arrangeSlide, type RangeReporter } from "./arrange.ts";
import { joinBlocks } from "./block-writer.ts";
import { writeFrontMatter } from "./front-matter.ts";
import { writeSlide } from "./write-slide.ts";

interface ConvertedSlide extends ArrangedSlide {
  section: Section;
  warn: RangeReporter;
}

const setsLook = /^(<!--)?\s*_?(theme|style|css|colorSchema|color|backgroundColor):|<style\b/m;

/** Keeps only letters, because the numbers of list items are not the author's text. */
const splitWords = (nodes: readonly Node[]): string[] =>
  decodeEntities(nodes.map(plainText).join("\n")).match(/\p{L}+/gu) ?? [];
const lineOf = ({ file, range }: Section) => (file ? 1 : range.start.line);

/** Throws a `RewriteError` unless the talk has the deck's slides, and each has kept its words and its notes. */
function assertNothingLost(talk: Deck, converted: readonly ConvertedSlide[]): void {
  const slides = slidesOf(talk);
  const { title, subtitle, date } = talk.header;
  for (const [index, { section: source, heading, blocks }] of converted.entries()) {
    const { section, body = [], notes = [] } = slides[index] ?? {};
    const head = section?.title ?? [...title, ...subtitle];
    const pairs = [
      ["the slide", [...(heading ? [heading] : []), ...blocks], [...head, ...body]],
      ["the notes of the slide", source.notes, notes],
    ] as const;
    for (const [where, before, after] of pairs) {
      const letters = `${splitWords(after).join("")} ${date?.text}`;
      const lost = splitWords(before).find((word) => !letters.includes(word));
      if (lost)
        throw new RewriteError(lineOf(source), `The word "${lost}" would be lost from ${where} that starts here.`);
    }
  }
  if (slides.length !== converted.length)
    throw new RewriteError(1, `The talk would have ${slides.length} slides, and the deck has ${converted.length}.`);
}

/** A talk starts with a slide that is shown, so any hidden ones before that one move after it. */
function orderSlides(slides: ConvertedSlide[]): ConvertedSlide[] {
  const first = slides.find(({ classes }) => !classes.has("skip"));
  if (!first) throw new RewriteError(1, "The deck shows no slide.");
  // Slidev's slide that only imports others counts as hidden, and has nothing to keep.
  const isEmpty = ({ classes, section }: ConvertedSlide) =>
    classes.has("skip") && section.notes.length === 0 && listLinks(section).length === 0 && !plainText(section);
  return [first, ...slides.filter((slide) => slide !== first && !isEmpty(slide))];
}

/** Writes a Marp, Slidev or reveal.js deck as a talk, to be saved as `target` beside it. `source` is the deck's text. */
export async function dialectToSlide(deck: Deck, source: string, target: string, read: Reader) {
  const warnings = new Map<string, ConversionWarning>();
  const warnIn =
    (file = deck.file): RangeReporter =>
    ({ start }, text) => {
      const [line, message] = file === deck.file ? [start.line, text] : [1, `In ${file}:${start.line}: ${text}`];
      warnings.set(`${line} ${message}`, { line, message });
    };
  for (const { file, range, message } of [...deck.diagnostics, ...(deck.warnings ?? [])]) warnIn(file)(range, message);
  const lookAt = source.search(setsLook);
  if (lookAt >= 0) {
    const message = "The deck's theme and styles are not carried over. It keeps them if it is served as it is.";
    warnings.set(message, { line: source.slice(0, lookAt).split("\n").length, message });
  }

  const slides = orderSlides(
    subsections(deck).map((section) => {
      const warn = warnIn(section.file);
      return { ...arrangeSlide(section, warn), section, warn };
    }),
  );
  const footer = slides.find((slide) => slide.footer)?.footer;
  const isWholeFile = async ({ file = "", lines }: Code) =>
    decodeAndNormalize((await read(file)) ?? "").trimEnd() === lines.map(({ text }) => text).join("\n");
  const shared = {
    file: deck.file,
    inline: new InlineWriter(deck),
    scale: 700 / (deck.look?.height ?? 700),
    isWholeFile,
  };
  const { title } = deck.header;
  const name = { type: "text", value: nameOf(target).replace(/\.\w+$/, ""), range: deck.range } as const;
  const written: string[][] = [];
  for (const slide of slides) {
    if (slide.footer && slide.footer !== footer)
      slide.warn(slide.section.range, "A talk has one footer, so this slide's own is left out.");
    const talkTitle = written.length > 0 ? undefined : title[0] ? title : [name];
    written.push(await writeSlide(slide.section, slide, { ...shared, warn: slide.warn }, talkTitle));
  }
  // The title line overrides the `title` setting, so a setting that differs is kept as a comment.
  const firstTitle = inlineText(slides[0]?.section.title ?? []);
  const comment = firstTitle && firstTitle !== inlineText(title) ? [`// title: ${inlineText(title)}`] : [];
  const frontMatter = writeFrontMatter(deck, { footer, hasOwnLook: lookAt >= 0 });
  const text = `${joinBlocks([frontMatter, comment, ...written]).join("\n")}\n`;

  const talk = await parseDocument(text, { file: target, read, keepsSkipped: true });
  if (talk.syntax !== "markdown") throw new RewriteError(1, "The talk would be read as legacy syntax.");
  assertNothingLost(talk, slides);
  for (const { range, message } of talk.diagnostics) {
    const index = subsections(talk).findLastIndex((section) => section.range.start.line <= range.start.line) + 1;
    const { section, warn } = slides[index] ?? {};
    if (section) warn?.(section.range, `The talk will show an error for the slide that starts here: ${message}`);
  }
  return { text: await formatSource(text, target), warnings: [...warnings.values()].sort((a, b) => a.line - b.line) };
}
