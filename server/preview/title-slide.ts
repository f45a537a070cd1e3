import type { Deck, DeckSettings } from "../deck/deck.ts";
import type { Block, Image, Inline, Section } from "../deck/nodes.ts";
import { inlineText } from "../deck/plain-text.ts";
import { slidesOf } from "../deck/slides.ts";
import { findAll } from "../deck/walk.ts";
import { languageOf } from "../render/document/language.ts";
import {
  describeElements,
  findHeading,
  listBackgroundImages,
  listOwnBlocks,
  type StyledElements,
} from "./slide-elements.ts";

/** What the picture of a title slide shows. Each text is a list of the lines that the author has broken it into. */
export interface TitleSlide extends Pick<DeckSettings, "theme" | "css" | "aspect" | "footer"> {
  file: string;
  lang: string;
  isRightToLeft: boolean;
  classes: string[];
  title: string[];
  subtitle: string[];
  date: string[];
  authors: string[][];
  body: (string[] | Image)[];
  background?: string;
  /** The picture that `cover`, `full-bleed` or `split` lays out. */
  picture?: string;
  /** A slide of another tool's deck takes its colours and its background from this CSS. */
  canvas?: { css: string; elements: StyledElements };
}

/** No slide can show more than this, and shaping a whole chapter would be slow. */
const [MAX_CHARACTERS, MAX_PARTS] = [400, 12];

function toLines(nodes: Inline[]): string[] {
  const lines: Inline[][] = [[]];
  for (const node of nodes) {
    if (node.type === "lineBreak" || (node.type === "html" && /^<br\b/i.test(node.value))) lines.push([]);
    else if (node.type !== "image") lines.at(-1)?.push(node);
  }
  const texts = lines.slice(0, MAX_PARTS).map((line) => inlineText(line).slice(0, MAX_CHARACTERS));
  return texts.filter(Boolean);
}

function listParts(block: Block | Image): TitleSlide["body"] {
  switch (block.type) {
    case "image":
      return [block];
    case "paragraph":
    case "heading":
    case "caption":
      return [toLines(block.children), ...findAll(block.children, "image")];
    case "list":
      return [
        block.children
          .map((item, index) => {
            const text = toLines(findAll(item.children, "paragraph")[0]?.children ?? []).join(" ");
            return `${block.start === undefined ? "•" : `${block.start + index}.`} ${text}`;
          })
          .slice(0, MAX_PARTS),
      ];
    case "quote":
    case "figure":
    case "group":
      return block.children.flatMap(listParts);
    default:
      return [];
  }
}

export function hasPreview({ kind, settings }: Deck): boolean {
  return kind === "talk" && !settings.redirect;
}

/** Another tool's deck has no title slide but its own first one, so its heading stands for the title. */
function describeFirstSlide(deck: Deck, section: Section, css: string): TitleSlide {
  const { lang, dir } = languageOf(deck);
  const [heading, elements] = [findHeading(section), describeElements(deck, section)];
  const title = toLines(heading?.children ?? deck.header.title);
  const parts = listOwnBlocks(section).slice(0, MAX_PARTS).flatMap(listParts);
  const titleIndex = parts.findIndex((part) => Array.isArray(part) && part.join() === title.join());
  const pictures = elements.picture ? [] : listBackgroundImages(section).slice(0, 1);
  return {
    ...{ file: deck.file, aspect: deck.settings.aspect, lang, isRightToLeft: dir === "rtl", classes: [] },
    ...{ title, subtitle: [], date: [], authors: [] },
    body: [...parts.filter((_, index) => index !== titleIndex), ...pictures].slice(0, MAX_PARTS),
    canvas: { css, elements },
  };
}

export function describeTitleSlide(deck: Deck): TitleSlide {
  const first = deck.look && slidesOf(deck)[0]?.section;
  if (deck.look && first) return describeFirstSlide(deck, first, deck.look.css);
  const { file, header, background } = deck;
  const { theme, css, aspect, footer } = deck.settings;
  const { lang, dir } = languageOf(deck);
  const classes = ["title-slide", ...(deck.titleAttributes?.class?.split(" ") ?? [])];
  const parts = (slidesOf(deck)[0]?.body ?? []).slice(0, MAX_PARTS).flatMap(listParts).slice(0, MAX_PARTS);
  const laysOutPicture = classes.some((name) => /^(cover|full-bleed|split)$/.test(name));
  const picture = laysOutPicture ? parts.find((part): part is Image => !Array.isArray(part)) : undefined;
  const authors = header.authors
    .slice(0, MAX_PARTS)
    .map(({ children }) =>
      children.slice(0, MAX_PARTS).flatMap((line) => (line.contact ? [] : toLines(line.children))),
    );
  return {
    ...{ file, theme, css, aspect, footer: footer?.slice(0, MAX_CHARACTERS), lang, background },
    isRightToLeft: dir === "rtl",
    classes: background ? [...classes, "has-background"] : classes,
    title: toLines(header.title),
    subtitle: toLines(header.subtitle),
    date: header.date ? [header.date.text] : [],
    authors: authors.filter((lines) => lines.length > 0),
    body: parts.filter((part) => part !== picture),
    picture: picture?.url,
  };
}
