// This folder writes a document for groff's mm macros, with its tables for tbl.
import type { Deck } from "../../deck/deck.ts";
import { findAll } from "../../deck/walk.ts";
import type { ExportJob } from "../job.ts";
import { readProse } from "../prose/index.ts";
import { type Span, spansText } from "../prose/model.ts";
import { blocksLines, INDEX_PLACE } from "./blocks.ts";
import { defineFallbacks } from "./characters.ts";
import { type GroffContext, LINE_WIDTH } from "./context.ts";
import { PREAMBLE } from "./macros.ts";
import { indexLines, runningHead, sectionLines } from "./sections.ts";
import { TermIndex } from "./term-index.ts";
import { pendingLines, textLines } from "./text.ts";

/** The `t` at its start tells programs such as grog and man to run tbl. */
const FIRST_LINE = `'\\" t  Typeset this with: groff -ww -t -mm -Tpdf FILE.mm > FILE.pdf`;

function titleLines({ header, titleBlock, isLong, range }: Deck, context: GroffContext): string[] {
  const { title, subtitle, authors } = context.prose;
  const plain = (text = ""): Span[] => (text ? [{ type: "text", text, font: {}, range }] : []);
  const part = (spans: Span[], font: string, size: number, space: number) => {
    const text = textLines(
      spans,
      { ...context, width: Math.min(LINE_WIDTH, (LINE_WIDTH * 9) / size) },
      { hasInlineUrls: true },
    );
    return text.length > 0
      ? [`.SP ${space}`, `.ft ${font}`, `.if t .S ${size} ${Math.round(size * 1.2)}`, ...text, ".br"]
      : [];
  };
  const series = titleBlock?.series.map(({ name, value }) => `${name} ${value}`).join(", ") || titleBlock?.docName;
  return [
    ...(isLong ? [".rs", ".sp 2i"] : []),
    `.if '\\*[.T]'pdf' .pdfpagename title`,
    ".ad c",
    ...part(title, "HB", isLong ? 28 : 21, 0),
    ...part(subtitle, "HR", 14, 0.5),
    ...part(plain(series), "HR", 12, 0.7),
    ...authors.flatMap(([name = [], ...lines]) => [
      ...part(name, "R", 12, 0.8),
      ...lines.flatMap((line) => part(line, "R", 10, 0)),
    ]),
    ...part(plain(header.date?.text), "I", 11, 0.9),
    ".ft R",
    ".TextSize",
    ".ad l",
    ".na",
    ...pendingLines(context),
    ...(isLong ? [".NewPage"] : [".SP 1.5"]),
  ];
}

export default async function* groff(job: ExportJob): AsyncGenerator<Uint8Array> {
  const { deck } = job;
  const prose = await readProse(job);
  const context: GroffContext = {
    prose,
    index: new TermIndex(),
    noteNumbers: new Map(),
    notes: [],
    marks: [],
    width: LINE_WIDTH,
  };
  const { ipr, docName } = deck.titleBlock ?? {};
  // The sections of an Internet-Draft are too short for a page each.
  const layout = { usesLabels: deck.isLong === true, hasChapterPages: deck.isLong === true && !ipr && !docName };
  const hasContents = prose.sections.length > 0 && (deck.isLong || findAll(deck, "contents").length > 0);
  const lines = [
    runningHead("title", deck.titleBlock?.abbrev ?? spansText(prose.title)),
    ...titleLines(deck, context),
    ...blocksLines(prose.blocks, context),
    ...prose.sections.flatMap((section) => sectionLines(section, 1, layout, context)),
    ...(hasContents ? [`.Contents ${deck.isLong ? 2 : 1}`] : []),
  ];
  const body = lines.flatMap((line) => (line === INDEX_PLACE ? indexLines(context) : line)).join("\n");
  yield Buffer.from([FIRST_LINE, PREAMBLE, ...defineFallbacks(body), ...context.index.declare(), body, ""].join("\n"));
}
