import { documentKind, type Syntax } from "../../deck/deck.ts";
import type { SourceLine } from "../lines.ts";
import { hasDivisions } from "../long/long-form.ts";
import type { DocumentParts, ParseState } from "../state.ts";
import type { Excerpt } from "../text/excerpt.ts";

const opensFence = /^(```|~~~)/;
/** Matches the start of a fence, list, quotation, table, picture, formula or block of HTML. */
const opensBlock = /^(```|~~~|[-*+>|] |1\. |!\[|\$\$|<(div|p|img|svg|table|h\d)[\s>])/;
/** Matches a line that cannot name an author: a list, quotation, table or image, or a sentence of some length. */
const proseLine = /^([-*+>|] |\d+\. |!\[|<(div|p|img|h\d)\b|.{100})|(\s\S+){3}[.!?:]["”)*_]*\s*$|[。！？]\s*$/;

/**
 * Groups the lines into the title, the fields under it, the authors, the title slide's notes and the body. It runs
 * before `header` and `lex-body`, which each parse their own group.
 */
export function splitParts({ lines: all, syntax, resolved, parts, options }: ParseState): void {
  if (syntax === "plain") return;
  const lines = all.filter(({ kind }) => kind !== "comment");
  const opensDivision = (text: string) =>
    syntax === "markdown" && documentKind(options.file) === "article" && hasDivisions(text);
  let block: Excerpt[] | undefined;
  for (const [index, line] of lines.entries()) {
    const { kind, source } = line;
    const isFirst = !parts.title && parts.authors.length === 0;
    const title = isFirst && !opensDivision(source.text) && findTitle(line, syntax, resolved.header.title?.text);
    if (kind === "note") {
      parts.notes.push(line);
    } else if (kind === "blank") {
      block = undefined;
    } else if (title) {
      parts.title = title;
      block = parts.fields;
    } else if (kind === "command" && parts.title && isBackgroundBeforeAuthors(lines, index)) {
      parts.body.push(line);
      block = undefined;
    } else if (kind !== "text" || opensDivision(source.text) || (!block && startsBody(lines, index, parts, syntax))) {
      parts.body = parts.body.concat(lines.slice(index));
      break;
    } else if (block) {
      block.push(source);
    } else {
      block = [source];
      parts.authors.push(block);
    }
  }
}

/**
 * Returns the title if this line is one. With a `title` setting, the title line is optional. Without that setting, the
 * first line of text is the title even if the author forgot its `# `.
 */
function findTitle({ kind, source }: SourceLine, syntax: "legacy" | "markdown", setting: string | undefined) {
  if (syntax === "markdown" && /^#(\s|$)/.test(source.text)) return source.slice(1).trim();
  if (syntax === "markdown" ? kind !== "text" || opensFence.test(source.text) : kind === "heading") return undefined;
  const title = source.slice(/^#(?!#)/.test(source.text) ? 1 : 0).trim();
  return setting === undefined || setting === title.text ? title : undefined;
}

/** A background is no content, so authors may follow it, unless what follows reads as text. */
function isBackgroundBeforeAuthors(lines: readonly SourceLine[], index: number): boolean {
  if (!/^\.background\s/.test(lines[index]?.source.text ?? "")) return false;
  const next = lines.slice(index + 1, index + 5).find(({ kind }) => kind !== "blank");
  return next?.kind === "text" && !proseLine.test(next.source.text);
}

/** Tells body text from an author. Authors follow a title line, but without one the body may follow the settings. */
function startsBody(lines: readonly SourceLine[], start: number, { title }: DocumentParts, syntax: Syntax): boolean {
  if (title) return (syntax === "markdown" ? opensBlock : opensFence).test(lines[start]?.source.text ?? "");
  for (let index = start, line = lines[index]; line?.kind === "text"; line = lines[++index]) {
    if (opensFence.test(line.source.text) || proseLine.test(line.source.text)) return true;
  }
  return false;
}
