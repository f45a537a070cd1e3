import type { Deck, DeckSettings } from "../deck/deck.ts";
import type { Block, Image, Inline } from "../deck/nodes.ts";
import { inlineText } from "../deck/plain-text.ts";
import { slidesOf } from "../deck/slides.ts";
import { findAll } from "../deck/walk.ts";
import { languageOf } from "../render/document/language.ts";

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

export function describeTitleSlide(deck: Deck): TitleSlide {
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
