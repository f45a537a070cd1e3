import type { Block } from "../../../deck/nodes.ts";
import { folderOf } from "../../../deck/paths.ts";
import { diagrams } from "../../extensions/diagrams.ts";
import { math } from "../../extensions/math.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import type { DialectInput, DialectReader, DialectSlide } from "../reader.ts";
import { findComments, findOutsideCode, removeSpans } from "../scan.ts";
import { applyBackground } from "./backgrounds.ts";
import { readRevealConfig, type StyleSource } from "./config.ts";
import { SlideElements } from "./elements.ts";
import { numberFragments } from "./fragments.ts";
import { linkSlides } from "./links.ts";
import { createRevealLook } from "./look.ts";
import { splitRevealSlides } from "./split.ts";
import { convertHtmlBlock, convertQuotedFormulas, lineNumbers } from "./syntax.ts";

/** These keys of reveal-md name programs, which are never run. */
const programKeys = ["preprocessor", "scripts", "plugins"];

/** A comment that holds no attributes is private. */
const findPrivateComments = (text: Excerpt) =>
  findComments(text).filter(({ inner }) => !/\.(element|slide):?\s/.test(inner.text));

/** Takes a slide's styles, which apply to the whole deck, and drops its scripts, which reveal.js does not run either. */
function takeStyles(text: Excerpt, styles: StyleSource[], from: string): Excerpt {
  // A comment could span blocks if it were left to the Markdown parser.
  const rest = removeSpans(text, findPrivateComments(text));
  const found = findOutsideCode(
    rest,
    /<style\b[^<>]*>([\s\S]*?)<\/style>|<link\b[^<>]*>|<script\b[\s\S]*?<\/script>/dgi,
  );
  for (const { start, inner } of found) {
    const url = /^<link\b[^<>]*\bhref=["']([^"']+)/i.exec(inner.text)?.[1];
    if (url) styles.push({ from, url });
    else if (/^<style/i.test(rest.text.slice(start, start + 6))) styles.push({ from, css: inner.text });
  }
  return removeSpans(rest, found);
}

function buildSlide(blocks: Block[], part: ReturnType<typeof splitRevealSlides>[number]): DialectSlide {
  const children = blocks.map(convertHtmlBlock);
  convertQuotedFormulas(children);
  const elements = new SlideElements(children);
  numberFragments(elements.all);
  for (const { name, attributes } of elements.all) {
    // reveal.js loads these when their slide comes near. The stage does so for frames.
    if (name === "iframe" || !attributes["data-src"]) continue;
    attributes.src = attributes["data-src"];
    delete attributes["data-src"];
  }
  elements.commit();
  const { id, "data-notes": note, "data-visibility": visibility, ...attributes } = elements.slide.attributes;
  const background = applyBackground(attributes, part.range);
  return {
    range: part.range,
    children: [...background, ...children.filter((block) => block.type !== "html" || block.value.trim())],
    notes: note ? [part.text.locateInner(note), ...part.notes] : part.notes,
    unshown: findPrivateComments(part.text).map(({ inner }) => inner.range),
    attributes,
    id,
    isHidden: visibility === "hidden",
  };
}

const read: DialectReader = async (input: DialectInput) => {
  const config = await readRevealConfig(input);
  const warn = (message: string) => input.warn(input.valuesText.slice(0, 0).range, message);
  const parser = input.createParser([math, lineNumbers, diagrams]);
  const styles: StyleSource[] = [];
  const parts = splitRevealSlides(input.text, config, (key) =>
    warn(`The ${key} is not a valid pattern, so the usual one is used.`),
  );
  const slides: DialectSlide[] = [];
  for (const part of parts) {
    for (const { inner } of findOutsideCode(part.text, /(?<=\n\n)-{3,4}[ \t]+$/dgm))
      input.warn(inner.range, "This line ends in a space, so it starts no new slide, here or in reveal.js.");
    slides.push(buildSlide(parser.parseBlocks(takeStyles(part.text, styles, input.file)), part));
    if (input.headerOnly && !slides.at(-1)?.isHidden) return { slides, look: { width: 1244, height: 700, css: "" } };
  }
  linkSlides(
    slides,
    parts.map(({ isBelow }) => isBelow),
    config.options.hashOneBasedIndex ? 1 : 0,
    input,
  );
  for (const key of programKeys.filter((each) => config.values[each]))
    warn(`The deck's ${key} setting names code, which is not run.`);
  // A preprocessor is more often named on the command line, and may be what cuts the deck into slides.
  const program = input.toolFiles.list(folderOf(input.file)).files.find((name) => /^preproc\w*\.[cm]?js$/.test(name));
  if (program && !config.values.preprocessor) warn(`${program} is not run, so the slides may differ from reveal-md's.`);
  return { slides, look: createRevealLook(config, styles, input) };
};

export default read;
