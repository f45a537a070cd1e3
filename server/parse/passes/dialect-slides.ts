import { listLinks } from "../../deck/links.ts";
import type { Section } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { findAll } from "../../deck/walk.ts";
import { dialectReaders } from "../dialects/index.ts";
import type { DialectInput, DialectSlide } from "../dialects/reader.ts";
import { MarkdownParser } from "../markdown/parser.ts";
import { parseNoteText } from "../notes.ts";
import type { ParseState } from "../state.ts";

/** Loading a reader and building a deck's CSS take as long as this many characters, and earn as much time. */
const SET_UP_CHARACTERS = 500_000;

/** A slide's heading keeps its place in the slide, and the section has a copy of its words. */
function toSection(
  { range, children, notes, attributes, id, file, isHidden }: DialectSlide,
  deckFile: string,
): Section {
  const [heading] = findAll(children, "heading");
  const value = heading ? inlineText(heading.children).replace(/\s+/g, " ") : "";
  return {
    type: "section",
    level: 2,
    title: heading && value ? [{ type: "text", value, range: heading.range }] : [],
    isTitleInBody: true,
    number: [],
    notes: notes.filter(({ text }) => text.trim()).map((text) => parseNoteText(file ?? deckFile, text)),
    children,
    range,
    ...(id && { id }),
    ...(attributes && { attributes }),
    ...(isHidden && { attributes: { ...attributes, class: `${attributes?.class ?? ""} skip`.trim() } }),
    ...(file && { file }),
  };
}

/**
 * Has a dialect's reader turn another tool's deck into sections, one for each slide. It runs among the header passes,
 * because such a deck's title is usually its first heading.
 */
export function readDialectSlides(state: ParseState): void | Promise<void> {
  if (state.dialect && !(state.headerOnly && state.head.header.title.length > 0)) return read(state, state.dialect);
}

async function read(state: ParseState, { name, source }: NonNullable<ParseState["dialect"]>): Promise<void> {
  const { options, context, head, headerOnly } = state;
  const warnings: NonNullable<ParseState["deck"]["warnings"]> = [];
  const input: DialectInput = {
    ...source,
    context,
    headerOnly,
    createParser(extensions, file = options.file) {
      const rules = extensions.map((extension) => extension.setup({ ...context, file }));
      state.rules.push(...rules);
      state.markdown = new MarkdownParser(file, rules, options.onProgress);
      return state.markdown;
    },
    warn: (range, message, file = options.file) => void warnings.push({ file, range, message }),
  };
  options.onProgress?.(SET_UP_CHARACTERS);
  const { slides, look } = await (await dialectReaders[name]()).default(input);
  const hidden = slides.filter(({ isHidden }) => isHidden);
  const kept = slides.filter(({ isHidden }) => options.keepsSkipped || !isHidden);
  const children = kept.map((slide) => toSection(slide, options.file));
  const firstShown = children[kept.findIndex(({ isHidden }) => !isHidden)];
  if (head.header.title.length === 0) head.header.title = structuredClone(firstShown?.title ?? []);
  head.settings.aspect = look.width / look.height < 1.55 ? "4:3" : "16:9";
  const skippedNames = hidden.flatMap((slide) => listLinks(slide.children).map(({ url }) => url));
  state.hiddenRanges = slides.flatMap(({ range, file, isHidden, unshown = [] }) =>
    file ? [] : isHidden ? range : unshown,
  );
  state.dialectBody = {
    children,
    look,
    ...(skippedNames.length > 0 && { skippedNames }),
    ...(warnings.length > 0 && { warnings }),
  };
}
