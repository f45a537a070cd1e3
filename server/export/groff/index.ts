// This folder writes a document for groff's mm macros, with its tables for tbl.
import { plainText } from "../../deck/plain-text.ts";
import { findAll } from "../../deck/walk.ts";
import type { ExportJob } from "../job.ts";
import { readProse } from "../prose/index.ts";
import { spansText } from "../prose/model.ts";
import { blocksLines, INDEX_PLACE } from "./blocks.ts";
import { defineFallbacks } from "./characters.ts";
import { type GroffContext, LINE_WIDTH } from "./context.ts";
import { PREAMBLE } from "./macros.ts";
import { PageIndex } from "./page-index.ts";
import { indexLines, runningHead, sectionLines } from "./sections.ts";
import { titleLines } from "./title.ts";

/** The `t` at its start tells programs such as grog and man to run tbl. */
const FIRST_LINE = `'\\" t  Typeset this with: groff -ww -t -mm -Tpdf FILE.mm > FILE.pdf`;

/** In a document without parts, chapters start on new pages if they have this many characters on average, which is about two pages. */
const LONG_CHAPTER = 7000;

export default async function* groff(job: ExportJob): AsyncGenerator<Uint8Array> {
  const { deck } = job;
  const prose = await readProse(job);
  const context: GroffContext = {
    prose,
    index: new PageIndex(),
    noteNumbers: new Map(),
    notes: [],
    marks: [],
    width: LINE_WIDTH,
  };
  const usesLabels = deck.isLong === true;
  const isBook =
    prose.sections.some(({ isPart }) => isPart) || plainText(deck).length > LONG_CHAPTER * prose.sections.length;
  const layout = { usesLabels, hasChapterPages: usesLabels && isBook };
  const sections = prose.sections.toSpliced(
    prose.sections.at(-1)?.special === "index" ? -1 : Infinity,
    0,
    ...prose.addresses,
  );
  const hasContents = prose.sections.length > 0 && (deck.isLong || findAll(deck, "contents").length > 0);
  const lines = [
    runningHead("title", deck.titleBlock?.abbrev ?? spansText(prose.title)),
    ...titleLines(deck, context),
    ...blocksLines(prose.blocks, context),
    ...sections.flatMap((section) => sectionLines(section, 1, layout, context)),
    ".EndText",
    ...(hasContents ? [".Contents"] : []),
  ];
  const body = lines.flatMap((line) => (line === INDEX_PLACE ? indexLines(context) : line)).join("\n");
  prose.reportWarnings();
  yield Buffer.from([FIRST_LINE, PREAMBLE, ...defineFallbacks(body), ...context.index.declare(), body, ""].join("\n"));
}
