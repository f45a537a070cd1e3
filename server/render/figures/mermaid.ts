import { createMermaid } from "mermaid";
import type { Diagram } from "../../deck/nodes.ts";
import { messageOf } from "../../util/errors.ts";
import { escapeHtml } from "../html/elements.ts";
import type { FigureColors } from "./colors.ts";
import { applyThemeColors, placeholderVariables, standaloneVariables } from "./mermaid-colors.ts";
import { markSteps } from "./mermaid-steps.ts";
import { createDiagramError, diagramId, widthBounds } from "./svg.ts";

/** Mermaid's sizes are for a page. These fit under a slide's heading, with type that a room can read. */
const settings = {
  securityLevel: "strict",
  theme: "base",
  // Repeating the actors under the diagram would take a quarter of a slide.
  sequence: { mirrorActors: false, diagramMarginX: 8, width: 110, height: 46, actorMargin: 44 },
  xyChart: { width: 730, height: 320 },
  quadrantChart: { chartWidth: 640, chartHeight: 330, pointLabelFontSize: 14 },
  gantt: { useWidth: 730, fontSize: 14, sectionFontSize: 14, barHeight: 26, barGap: 6, leftPadding: 100 },
  radar: { width: 330, height: 290, marginTop: 30, marginBottom: 30, marginLeft: 110, marginRight: 110 },
  venn: { width: 600, height: 330 },
  sankey: { width: 700, height: 320 },
} as const;
const typeSizes = { pieSectionTextSize: "21px", pieLegendTextSize: "18px" };

function describeError(error: unknown): string {
  const { code, shortMessage, line } = error as { code?: string; shortMessage?: string; line?: number };
  if (code === "UNSUPPORTED_DIAGRAM") return "Its first line must name a kind, such as flowchart or sequenceDiagram.";
  const [cause] = (shortMessage ?? messageOf(error)).split("\n");
  return line ? `In its line ${line}: ${cause}` : `${cause}`;
}

/** Renders a Mermaid diagram as SVG. Its colours are CSS custom properties, which the page's theme sets. */
export async function mermaidSvg({ value, steps }: Diagram): Promise<string> {
  const mermaid = createMermaid();
  mermaid.initialize({
    ...settings,
    themeVariables: { ...typeSizes, ...placeholderVariables },
    output: { dataAst: false },
  });
  const id = diagramId(value);
  const { svg, width, diagramType } = await mermaid.render(id, value).catch((error) => {
    throw createDiagramError(describeError(error));
  });
  const draw = async (source: string) => (await mermaid.render(id, source)).svg;
  const marked = steps ? await markSteps(svg, value, diagramType, draw) : svg;
  const isLabelled = /^<svg[^>]* aria-label/.test(svg);
  const label = isLabelled ? "" : ` aria-label="${escapeHtml(`${diagramType} diagram`)}"`;
  return applyThemeColors(marked, diagramType, value)
    .replace("<svg", `<svg${label}`)
    .replace(/max-width: ?[\d.]+px/, widthBounds(width));
}

/** Renders a diagram that is known to be valid, for use outside a page. */
export async function standaloneMermaidSvg({ value }: Diagram, colors: FigureColors): Promise<string> {
  const mermaid = createMermaid();
  const output = { dataAst: false, cssVariables: false };
  mermaid.initialize({ ...settings, themeVariables: { ...typeSizes, ...standaloneVariables(colors) }, output });
  const { svg, width, diagramType } = await mermaid.render("diagram", value);
  return applyThemeColors(svg, diagramType, value).replace(/max-width: ?[\d.]+px/, widthBounds(width));
}
