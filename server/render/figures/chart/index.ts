import type { Chart } from "../../../deck/chart.ts";
import type { Deck } from "../../../deck/deck.ts";
import type { Diagram } from "../../../deck/nodes.ts";
import { languageOf } from "../../document/language.ts";
import { element, escapeHtml } from "../../html/elements.ts";
import { themeColor } from "../colors.ts";
import { SLIDE_SCALE, SVG_NAMESPACE } from "../svg.ts";
import { drawBarChart } from "./bars.ts";
import { type Canvas, FONT_SIZE } from "./canvas.ts";
import { ChartFormat } from "./format.ts";
import { drawPointChart } from "./points.ts";
import { chooseSizes } from "./sizes.ts";

const MAX_TABLE_ROWS = 400;

function describe({ kind, description, x, series }: Chart): string {
  const summary = `${kind} chart of ${series.map(({ name }) => name).join(", ")} by ${x.name}`;
  return description ? `${description} (${summary})` : summary.replace(/^./, (letter) => letter.toUpperCase());
}

function drawSvg(canvas: Canvas, name: string): string {
  const { chart, width, height } = canvas;
  const attributes = {
    xmlns: SVG_NAMESPACE,
    class: `chart ${name}`,
    viewBox: `0 0 ${width} ${height}`,
    width: "100%",
    style: `max-width:calc(${Math.ceil(width / SLIDE_SCALE)}px * var(--diagram-scale, 1))`,
    // The stylesheet decides which drawing is shown, and a page without it shows the wide one.
    display: name === "narrow" ? "none" : undefined,
    role: "img",
    "aria-label": describe(chart),
    "font-size": FONT_SIZE,
    fill: themeColor("muted"),
  };
  return element("svg", attributes, chart.kind === "bar" ? drawBarChart(canvas) : drawPointChart(canvas));
}

/** Lists the data for screen readers. Of a long file it lists rows at even steps, and says so. */
function tableHtml({ x, series }: Chart, format: ChartFormat): string {
  const count = x.labels.length;
  const stride = Math.ceil(count / MAX_TABLE_ROWS);
  const shown = [...x.labels.keys()].filter((row) => row % stride === 0 || row === count - 1);
  const columns = series.map(({ values, unit }) => ({ values, write: format.number(unit) }));
  const rows = shown.map((row) => {
    const cells = columns.map(({ values: { [row]: value = null }, write }) => (value === null ? "" : write(value)));
    const heading = element("th", { scope: "row" }, escapeHtml(x.labels[row] || "–"));
    return `<tr>${heading}${cells.map((cell) => element("td", {}, escapeHtml(cell))).join("")}</tr>`;
  });
  const names = [x, ...series].map(({ name }) => element("th", { scope: "col" }, escapeHtml(name))).join("");
  const caption = `The chart's data${stride > 1 ? `: ${shown.length} of its ${count} rows, at even steps` : ""}`;
  const table = `<table><caption>${caption}</caption><thead><tr>${names}</tr></thead><tbody>${rows.join("")}</tbody></table>`;
  return element("div", { class: "chart-data" }, element("div", { class: "table" }, table));
}

export function chartHtml(chart: Chart, node: Diagram, deck: Deck): string {
  const format = new ChartFormat(languageOf(deck).lang);
  const drawings = Object.entries(chooseSizes(node, deck)).map(([name, size]) =>
    drawSvg({ chart, format, ...size }, name),
  );
  return drawings.join("") + tableHtml(chart, format);
}
