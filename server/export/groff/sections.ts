import { type ProseSection, type Span, spansText, textSpan } from "../prose/model.ts";
import { blocksLines } from "./blocks.ts";
import { escapeText } from "./characters.ts";
import type { GroffContext } from "./context.ts";
import { argument, pendingLines, textLines } from "./text.ts";

export interface SectionLayout {
  /** The sections have the numbers of their labels, or none. Otherwise mm numbers them all. */
  usesLabels: boolean;
  hasChapterPages: boolean;
}

/** mm has fonts and sizes for this many levels. */
const MAX_LEVEL = 7;
/** The ens of a line in the largest heading, after its number. */
const HEADING_WIDTH = 36;

/** Returns a request that sets a string of the running head. */
export function runningHead(name: "title" | "chapter", text: string): string {
  const characters = Array.from(text);
  const short = characters.length > 44 ? `${characters.slice(0, 42).join("").trimEnd()}…` : text;
  return `.ds running-${name} "${escapeText(short)}`;
}

/** groff can put only some ASCII into the outline of a PDF, and would take a dot at its start for a request. */
function bookmark({ label, title }: ProseSection, level: number): string {
  const text = `${label ?? ""} ${spansText(title)}`.normalize("NFKD").replace(/[‘’]/g, "'");
  const plain = text.replace(/^\W+|[^\w .,:;!?'+*=&-]/g, "").replace(/ +/g, " ");
  return `.Bookmark ${level} "${plain.slice(0, 60).trim() || "?"}"`;
}

/** Sets mm's counter so that the next heading gets this label, such as `2.1` or `B`. */
function counterLines(label: string): string[] {
  const parts = label.split(".");
  const toNumber = (part: string) =>
    Number(part) || [...part].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  const counter = `.nr H${parts.length} ${toNumber(parts.at(-1) ?? "") - 1}`;
  return parts.length > 1 ? [counter] : [`.af H1 ${/\d/.test(label) ? 1 : "A"}`, counter];
}

function headingLines(
  section: ProseSection,
  level: number,
  { usesLabels, hasChapterPages }: SectionLayout,
  context: GroffContext,
) {
  const { label, isPart, range } = section;
  const lead: Span[] = isPart && label ? [textSpan(`Part ${label}: `, range)] : [];
  const title = argument([...lead, ...section.title], context, HEADING_WIDTH, { bold: true });
  const isNumbered = !isPart && (!usesLabels || label !== undefined);
  const depth = Math.min(MAX_LEVEL, isNumbered && label ? label.split(".").length : level);
  return [
    ...(level === 1 && usesLabels ? [runningHead("chapter", spansText(section.title))] : []),
    ...(level === 1 && (hasChapterPages || section.special === "index") ? [".NewPage"] : []),
    ...(isPart ? [".rs", ".sp 2i"] : []),
    ".SP .5",
    ".ne 7",
    bookmark(section, level),
    ...(isNumbered
      ? [...(label ? counterLines(label) : []), `.H ${depth} ${title}`]
      : [`.nr Hu ${depth}`, `.HU ${title}`]),
    ...pendingLines(context),
  ];
}

export function sectionLines(
  section: ProseSection,
  level: number,
  layout: SectionLayout,
  context: GroffContext,
): string[] {
  const [hasTitle, isIndex] = [section.title.length > 0, section.special === "index"];
  return [
    ...(hasTitle ? headingLines(section, level, layout, context) : []),
    ...(isIndex ? [".if t .2C"] : []),
    ...blocksLines(section.blocks, context),
    ...(isIndex ? [".if t .1C 1"] : []),
    ...section.sections.flatMap((inner) => sectionLines(inner, hasTitle ? level + 1 : level, layout, context)),
  ];
}

export function indexLines(context: GroffContext): string[] {
  const lines = context.index.list().flatMap(({ isSubentry, name, pages }) => {
    const text = textLines([name], { ...context, width: 30 });
    return [`.ti -${isSubentry ? 2 : 4}n`, ...text.slice(0, -1), `${text.at(-1) ?? "\\&"}${pages}`];
  });
  return [".SP .5", ".in +4n", ...lines, ".in -4n"];
}
