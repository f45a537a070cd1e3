import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, Table, TableCell, TableRow } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import { MAX_FILLED_CELLS } from "../limits.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { splitLeadText } from "../markdown/lead-text.ts";
import { fillRow, splitRow, type WrittenCell } from "../markdown/table-rows.ts";
import { Excerpt } from "../text/excerpt.ts";

const end = String.raw`(?=\n|$)`;
/** A row matches in one way only, or a table without a footer would be tried in every way before it fails. */
const row = String.raw`(?!(?:Table|Figure): )[^|\n]*\|.*${end}`;
const header = String.raw`(?![ \t]*(?:[#>]|[AF]>|[-*+:] |\d+[.)] |\x60{3}|~~~)| {4}|\t)${row}`;
const delimiter = String.raw`(?=.*\|)(?=.*-)[-:| \t]+${end}`;
/** A table of operators may have `===` in a cell, so a rule that short must touch its bars, or fill several cells. */
const notOperators = String.raw`.*====|(?=.*===)\S+[ \t]*${end}|[| \t]*===(?:[ \t]*\|[ \t]*===)+[| \t]*${end}`;
const footerRule = String.raw`(?=${notOperators})[=|+: \t]+${end}`;
/** This opens a table whose cells hold blocks, and stands between its rows. */
const rowRule = String.raw` {0,3}[|+][-+|]{3}[-+|: \t]*${end}`;
const blockTable = String.raw`(${rowRule}\n)${row}\n${delimiter}(?:\n(?:${rowRule}|${footerRule}|${row}))+`;
/** A plain table may have a rule above and below it too. One with blocks has a rule between rows, or an empty cell. */
const showsBlocks = String.raw`(?=.*\n.*\n.*\n(?:${row}\n)*?(?:${rowRule}\n${row}|[ \t]*\|[ \t]+\||.*\|[ \t]+\|[ \t]*${end}|.*\|[ \t]*(?:[-*+]|\d+\.) ))`;
const body = String.raw`(?:\n(?:${footerRule}|${row}))`;

const patterns = {
  article: new RegExp(
    String.raw`${showsBlocks}${blockTable}|${header}\n${delimiter}(?:\n(?!${footerRule})${row})*\n${footerRule}${body}+`,
  ),
  long: new RegExp(String.raw`${blockTable}|${header}\n${delimiter}${body}*|(?! {4}|\t)(?=.*---)${delimiter}${body}+`),
};
const [isDelimiter, isFooterRule, isRowRule] = [delimiter, footerRule, rowRule].map((source) => {
  const pattern = new RegExp(`^${source}`);
  return (line: Excerpt | undefined) => pattern.test(line?.text ?? "");
}) as [LineTest, LineTest, LineTest];
type LineTest = (line: Excerpt | undefined) => boolean;

function toAlignment({ text }: WrittenCell): Table["align"][number] {
  const [left, right] = [text.text.trim().startsWith(":"), text.text.trim().endsWith(":")];
  return left && right ? "center" : left ? "left" : right ? "right" : null;
}

function unescapePipes(text: Excerpt): Excerpt {
  const cuts = Array.from(text.text.matchAll(/\\\|/g), ({ index }) => index);
  return Excerpt.join(
    [-1, ...cuts].map((cut, at) => text.slice(cut + 1, cuts[at])),
    "",
  );
}

/** Builds a row from one line, or from several lines, whose cells are then read downwards as blocks. */
function buildRow(lines: Excerpt[], columns: number, holdsBlocks: boolean, context: ParseContext): TableRow {
  const rows = lines.map((line) => fillRow(line, columns));
  const children = (rows[0] ?? []).map(({ span }, column): TableCell => {
    const texts = rows.flatMap((cells) => cells[column]?.text.trimEnd() ?? []);
    const indent = texts.reduce((least, { text }) => (text ? Math.min(least, text.search(/\S/)) : least), Infinity);
    const text = unescapePipes(Excerpt.join(texts.map((each) => (each.text ? each.slice(indent) : each))));
    const content = holdsBlocks ? splitLeadText(context.parseBlocks(text)) : { children: context.parseInline(text) };
    return { type: "tableCell", ...content, ...(span > 1 && { columnSpan: span }), range: text.range };
  });
  return { type: "tableRow", children, range: Excerpt.join(lines).range };
}

function buildTable(source: Excerpt, holdsBlocks: boolean, context: ParseContext): Block {
  const lines = source.lines().slice(holdsBlocks ? 1 : 0);
  const isHeaderless = isDelimiter(lines[0]) && !isDelimiter(lines[1]);
  const [head = source, rule = source, ...rest] = isHeaderless ? [source.slice(0, 0), ...lines] : lines;
  const align = splitRow(rule.trim()).map(toAlignment);
  if (align.length * rest.length > Math.max(MAX_FILLED_CELLS, source.text.length)) {
    const message = `This table is too large: it has ${rest.length} rows of ${align.length} cells.`;
    return new DocumentError("too-large", message).at(context.file, source.range);
  }
  const footerAt = rest.findIndex(isFooterRule);
  const groups: Excerpt[][] = [[]];
  for (const line of footerAt < 0 ? rest : rest.slice(0, footerAt)) {
    if (!holdsBlocks) groups.push([line]);
    else if (isRowRule(line)) groups.push([]);
    else groups.at(-1)?.push(line);
  }
  const footer = footerAt < 0 ? [] : rest.slice(footerAt).filter((line) => !isFooterRule(line) && !isRowRule(line));
  const children = [
    buildRow([head], align.length, false, context),
    ...groups.flatMap((group) => (group[0] ? buildRow(group, align.length, holdsBlocks, context) : [])),
    ...footer.map((line) => buildRow([line], align.length, false, context)),
  ];
  const extras = { ...(isHeaderless && { isHeaderless }), ...(footer[0] && { footerRows: footer.length }) };
  return { type: "table", align, ...extras, children, range: source.range };
}

/** Reads tables with a footer or with blocks in their cells. In a long document it reads all, with or without a header. */
export const extendedTables: SyntaxExtension = {
  name: "extended tables",
  scope: "article",
  trigger: /\|/,
  setup(context) {
    const mayHaveOne = context.long || /^[ \t>|+:]*===|^[ \t>]*[|+][-+|]{3}.*\n.*\|.*\n[-:| \t>]+$/m.test(context.text);
    if (!mayHaveOne) return {};
    const pattern = patterns[context.long ? "long" : "article"];
    return { block: { pattern, build: ({ source, groups }) => [buildTable(source, groups[1] !== "", context)] } };
  },
};
