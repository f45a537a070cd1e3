import { createHash } from "node:crypto";
import { createMermaid } from "mermaid";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { Diagram } from "../../deck/nodes.ts";
import { messageOf } from "../../util/errors.ts";
import { escapeHtml } from "../html/elements.ts";

/** Actors are not repeated under a sequence diagram, since that would take a quarter of a slide. */
const sequence = { mirrorActors: false };
const settings = { securityLevel: "strict", theme: "base", sequence } as const;

function describeError(error: unknown): string {
  const { code, shortMessage, line } = error as { code?: string; shortMessage?: string; line?: number };
  if (code === "UNSUPPORTED_DIAGRAM") return "Its first line must name a kind, such as flowchart or sequenceDiagram.";
  const [cause] = (shortMessage ?? messageOf(error)).split("\n");
  return line ? `In its line ${line}: ${cause}` : `${cause}`;
}

/** Renders a Mermaid diagram as SVG. Its colours are CSS custom properties, which the page's theme sets. */
export async function diagramHtml({ value }: Diagram): Promise<string> {
  const mermaid = createMermaid();
  mermaid.initialize({ ...settings, output: { dataAst: false } });
  const id = `diagram-${createHash("sha256").update(value).digest("hex").slice(0, 8)}`;
  try {
    const { svg, width, diagramType } = await mermaid.render(id, value);
    const isLabelled = /^<svg[^>]* aria-label/.test(svg);
    const label = isLabelled ? "" : ` aria-label="${escapeHtml(`${diagramType} diagram`)}"`;
    // On a slide, the diagram scales with the text. In a narrow column, it shrinks to a readable minimum and then
    // scrolls.
    const scaledWidth = (factor: string) => `calc(${Math.ceil(width)}px * var(${factor}))`;
    const bounds = `max-width:${scaledWidth("--diagram-scale, 1")};min-width:${scaledWidth("--diagram-least-scale, 0")}`;
    return svg.replace("<svg", `<svg${label}`).replace(/max-width: ?[\d.]+px/, bounds);
  } catch (error) {
    throw new DocumentError("bad-diagram", `The diagram cannot be drawn. ${describeError(error)}`);
  }
}

/** Renders a diagram in the default theme's colours, for use outside a page. The diagram must be known to be valid. */
export async function renderStandaloneDiagram({ value }: Diagram) {
  const themeVariables = {
    primaryColor: "#eef0fc",
    primaryTextColor: "#222836",
    secondaryColor: "#f4f6fa",
    tertiaryColor: "#f4f6fa",
    background: "#ffffff",
    primaryBorderColor: "#3a4fd8",
    lineColor: "#596275",
  };
  const mermaid = createMermaid();
  mermaid.initialize({ ...settings, themeVariables, output: { dataAst: false, cssVariables: false } });
  return mermaid.render("diagram", value);
}
