import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, Formula, Inline } from "../../deck/nodes.ts";
import { titleText } from "../../deck/plain-text.ts";
import type { Range } from "../../deck/range.ts";
import { findAll } from "../../deck/walk.ts";
import { loadRecordings } from "../../pages/document-html.ts";
import { recordedOutputHtml } from "../../render/document/recorded-output.ts";
import { addressesHtml, titleBlockHtml } from "../../render/document/title-block.ts";
import type { ExportJob } from "../job.ts";
import { type BlockContext, readBlocks } from "./blocks.ts";
import type { Prose, ProseSection } from "./model.ts";
import { readSpans } from "./spans.ts";

/** A formula with one of these elements loses its shape on one line. */
const stackedMath = /<m(frac|table|sqrt|root|under|over)/;

function collectWarnings(job: ExportJob): Pick<Prose, "warn" | "reportWarnings"> {
  const warnings: { line: number; place: string; message: string }[] = [];
  return {
    warn({ start: { line }, file = job.deck.file }, message) {
      warnings.push({ line, place: file === job.deck.file ? "" : ` of ${file}`, message });
    },
    reportWarnings() {
      warnings.sort((a, b) => a.place.localeCompare(b.place, "en") || a.line - b.line);
      for (const { line, place, message } of warnings) job.warn(`Line ${line}${place}: ${message}`);
    },
  };
}

async function createContext(job: ExportJob, warn: Prose["warn"]): Promise<(file?: string) => BlockContext> {
  const { deck, content } = job;
  const maths = findAll(deck, "formula").length > 0 ? await import("../../render/document/formula.ts") : undefined;
  const recordings = loadRecordings(deck, content);
  return (file) => {
    const locate = (range: Range) => (file ? { file, ...range } : range);
    const formula = (node: Formula): Inline => {
      const { range } = node;
      try {
        const value = maths?.formulaHtml(node) ?? "";
        if (stackedMath.test(value)) warn(locate(range), "The formula is written as one line of text.");
        return { type: "html", value, range };
      } catch (error) {
        if (!(error instanceof DocumentError)) throw error;
        const problem = error.at(file ?? deck.file, range);
        content.diagnostics.push(problem.diagnostic);
        return problem;
      }
    };
    return {
      locate,
      warn,
      formula,
      outputOf(code) {
        if (!code.showsOutput) return [];
        const value = recordedOutputHtml(recordings.get(code), code.language, "article");
        return [{ type: "html", value, range: code.range }];
      },
    };
  };
}

/** Reads the job's document as continuous text, and adds its errors to the job's. */
export async function readProse(job: ExportJob): Promise<Prose> {
  const { deck, content } = job;
  content.diagnostics.push(...deck.diagnostics);
  const warnings = collectWarnings(job);
  const contextOf = await createContext(job, warnings.warn);
  const readBody = (children: Block[], outerFile?: string): Pick<Prose, "blocks" | "sections"> => {
    const first = children.findIndex(({ type }) => type === "section");
    const blocks = readBlocks(first < 0 ? children : children.slice(0, first), contextOf(outerFile));
    const sections: ProseSection[] = [];
    for (const node of first < 0 ? [] : children.slice(first)) {
      if (node.type !== "section") {
        sections.push({ title: [], ...readBody([node], outerFile), range: node.range });
        continue;
      }
      const { id, label, matter, special, isPart, attributes, file = outerFile } = node;
      const context = contextOf(file);
      const title = readSpans(node.title, context);
      const body = readBody(node.children, file);
      // A slide of another tool's deck has its title among its blocks.
      const repeated = node.isTitleInBody ? body.blocks.findIndex(({ type }) => type === "heading") : -1;
      if (repeated >= 0) body.blocks.splice(repeated, 1);
      sections.push({
        id,
        label,
        matter,
        special,
        isPart,
        attributes,
        title,
        ...body,
        range: context.locate(node.range),
      });
    }
    return { blocks, sections };
  };
  const context = contextOf();
  const { title, subtitle, summary, authors } = deck.header;
  const readHtml = (value = "") => readBlocks([{ type: "html", value, range: deck.range }], context);
  const [heading, ...blocks] = readHtml(deck.titleBlock && addressesHtml(deck.titleBlock));
  return {
    facts: readHtml(deck.titleBlock && titleBlockHtml(deck.titleBlock)),
    addresses: heading?.type === "paragraph" ? [{ title: heading.spans, blocks, sections: [], range: deck.range }] : [],
    title: readSpans(title.length > 0 ? title : [{ type: "text", value: titleText(deck), range: deck.range }], context),
    subtitle: readSpans(subtitle, context),
    summary: readSpans(summary, context),
    authors: authors.map(({ children }) => children.map((line) => readSpans(line.children, context))),
    ...readBody(deck.children),
    footnotes: new Map(
      deck.footnotes.map(({ label, children, file }) => [label, readBlocks(children, contextOf(file))]),
    ),
    ...warnings,
  };
}
