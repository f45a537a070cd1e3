import type { Header } from "../../deck/deck.ts";
import type { Inline } from "../../deck/nodes.ts";
import { legacyBlock } from "../legacy/blocks.ts";
import type { PreparedDocument } from "../prepare.ts";
import type { Line } from "../scan.ts";
import type { Excerpt } from "../text/excerpt.ts";
import { parseAuthor } from "./authors.ts";
import { parseDate } from "./date.ts";

/** How a syntax reads the text of its header. */
export interface HeaderText {
  title(source: Excerpt): Inline[];
  summary(source: Excerpt): Inline[];
}

export interface Opening {
  title: Excerpt | undefined;
  /** The lines from the title to the first blank line. */
  fields: Excerpt[];
  authors: Excerpt[][];
  notes: Line[];
  /** All from the first heading or command on. */
  body: Line[];
}

const opensFence = /^(```|~~~)/;
/** A list, quotation, table or picture, or what ends like a sentence of some length. */
const prose = /^([-*+>|] |\d+\. |!\[|<(div|p|img|h\d)\b|.{100})|(\s\S+){3}[.!?:]["”)*_]*\s*$|[。！？]\s*$/;

/** With a `title` setting the title line may be left out. Without one, a forgotten `# ` costs nothing. */
function titleIn({ kind, source }: Line, syntax: "legacy" | "markdown", setting: string | undefined) {
  if (syntax === "markdown" && /^#(\s|$)/.test(source.text)) return source.slice(1).trim();
  if (syntax === "markdown" ? kind !== "text" || opensFence.test(source.text) : kind === "heading") return undefined;
  const title = source.slice(/^#(?!#)/.test(source.text) ? 1 : 0).trim();
  return setting === undefined || setting === title.text ? title : undefined;
}

/** Authors follow a title line. Where there is none, text may follow the settings directly. */
function startsBody(lines: readonly Line[], start: number, { title }: Opening): boolean {
  if (title) return opensFence.test(lines[start]?.source.text ?? "");
  for (let index = start, line = lines[index]; line?.kind === "text"; line = lines[++index]) {
    if (opensFence.test(line.source.text) || prose.test(line.source.text)) return true;
  }
  return false;
}

/** Cuts off what comes before the body. */
export function splitOpening({ lines: all, syntax, configuration }: PreparedDocument): Opening {
  const opening: Opening = { title: undefined, fields: [], authors: [], notes: [], body: [] };
  if (syntax === "plain") return opening;
  const lines = all.filter(({ kind }) => kind !== "comment");
  let block: Excerpt[] | undefined;
  for (const [index, line] of lines.entries()) {
    const { kind, source } = line;
    const isFirst = !opening.title && opening.authors.length === 0;
    const title = isFirst && titleIn(line, syntax, configuration.header.title?.text);
    if (kind === "note") {
      opening.notes.push(line);
    } else if (kind === "blank") {
      block = undefined;
    } else if (title) {
      opening.title = title;
      block = opening.fields;
    } else if (kind !== "text" || (!block && startsBody(lines, index, opening))) {
      opening.body = lines.slice(index);
      break;
    } else if (block) {
      block.push(source);
    } else {
      block = [source];
      opening.authors.push(block);
    }
  }
  return opening;
}

/** Adds what the opening lines say to what the front matter said. */
export function readOpening(header: Header, { title, fields, authors }: Opening, read: HeaderText): void {
  if (title) header.title = read.title(title);
  const free: Excerpt[] = [];
  for (const field of fields) {
    const key = /^(tags|summary|oldurl):/i.exec(field.text)?.[1]?.toLowerCase();
    const value = field.slice(key ? key.length + 1 : 0).trim();
    if (key === "tags") header.tags.push(...splitTags(value.text));
    else if (key === "summary") header.summary = read.summary(value);
    else if (key === "oldurl") header.oldUrls.push(value.text);
    else free.push(value);
  }

  const dateLine = free.findLast((line) => parseDate(line.text));
  if (dateLine) header.date = parseDate(dateLine.text);
  const subtitle = free.filter((line) => line !== dateLine);
  if (subtitle.length > 0) {
    header.subtitle = subtitle.flatMap((line, index): Inline[] =>
      index
        ? [{ type: "lineBreak", soft: false, range: line.slice(0, 0).range }, ...read.title(line)]
        : read.title(line),
    );
  }
  header.authors.push(...authors.map(parseAuthor));
}

export function splitTags(text: string): string[] {
  return text.split(",").flatMap((tag) => tag.trim() || []);
}

/** A legacy document's summary, when it states none. */
export function firstParagraph(body: readonly Line[]): Inline[] {
  for (let index = 0; index < body.length; index++) {
    if (body[index]?.kind !== "text") continue;
    const { block, end } = legacyBlock(body, index);
    if (block.type === "paragraph") return block.children;
    index = end - 1;
  }
  return [];
}
