import type { Chart } from "../../deck/chart.ts";
import type { Block, Code, Diagram, Table } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { isShellSession } from "../../deck/shell-session.ts";
import { expandTabs } from "../expand-tabs.ts";
import type { ProseCode } from "./model.ts";
import type { SpanContext } from "./spans.ts";

export function toProseCode(code: Code, context: SpanContext): ProseCode {
  const range = context.locate(code.range);
  if (code.cast) context.warn(range, "The export shows one frame of this terminal recording.");
  if (code.exercise) context.warn(range, "The export shows only the starter of this exercise.");
  // These are the tab stops of the page.
  const tabSize = isShellSession(code) ? 8 : 4;
  const lines = code.lines.map(({ text, number, highlights, callouts = [] }) => ({
    text: [expandTabs(text, tabSize).trimEnd(), ...callouts.map((callout) => `(${callout})`)].join(" "),
    number: code.numbers ? number : undefined,
    isHighlighted: highlights !== undefined,
  }));
  return { type: "code", lines, language: code.language, file: code.file, range };
}

function chartTable({ x, series }: Chart, range: Range): Table {
  const header = [x.name, ...series.map(({ name }) => name)];
  const rows = x.labels.map((label, row) => [
    label,
    ...series.map(({ unit, values }) => (values[row] === null ? "" : `${unit.prefix}${values[row]}${unit.suffix}`)),
  ]);
  const children = [header, ...rows].map((cells) => ({
    type: "tableRow" as const,
    children: cells.map((value) => ({
      type: "tableCell" as const,
      children: [{ type: "text" as const, value, range }],
      range,
    })),
    range,
  }));
  return { type: "table", align: ["left", ...series.map(() => "right" as const)], children, range };
}

/** Returns what stands in for a drawing: a chart's numbers, a QR code's address, or a diagram's source. */
export function diagramContent({ kind, chart, value, range }: Diagram, context: SpanContext): Block {
  const warn = (message: string) => context.warn(context.locate(range), message);
  if (chart) {
    warn("The chart is given as a table of its numbers.");
    return chartTable(chart, range);
  }
  if (kind === "qr") {
    warn("The QR code is given as its text.");
    return { type: "paragraph", children: [{ type: "inlineCode", value, range }], range };
  }
  warn("The diagram is given as its source.");
  const lines = value.split("\n").map((text, index) => ({ text, number: index + 1 }));
  return { type: "code", language: kind ?? "mermaid", lines, range };
}
