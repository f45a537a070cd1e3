import type { Deck } from "../../deck/deck.ts";
import type { Diagram } from "../../deck/nodes.ts";

/** Renders the content of a diagram's element, and loads only the code for its kind. */
export async function diagramHtml(diagram: Diagram, deck: Deck): Promise<string> {
  if (diagram.chart) return (await import("./chart/index.ts")).chartHtml(diagram.chart, diagram, deck);
  if (diagram.kind === "dot") return (await import("./dot.ts")).dotSvg(diagram);
  if (diagram.kind === "qr") return (await import("./qr.ts")).qrSvg(diagram.value);
  return (await import("./mermaid.ts")).mermaidSvg(diagram);
}
