import { runInNewContext } from "node:vm";
import { instance, type RenderResult } from "@viz-js/viz";
import { decodeHTML } from "entities";
import type { Diagram } from "../../deck/nodes.ts";
import { messageOf } from "../../util/errors.ts";
import { element } from "../html/elements.ts";
import { sanitize } from "../html/sanitize.ts";
import { applyTheme, defaultAttributes } from "./dot-theme.ts";
import { createDiagramError, diagramId, SVG_NAMESPACE, widthBounds } from "./svg.ts";

const TIME_LIMIT_MS = 3000;
/** Graphviz's type has 14 points, and is shown as large as Mermaid's. */
const SCALE = 16 / 14;
const MAX_LABEL_LENGTH = 600;

/** Puts our defaults at the start of the graph, on the same line, so that the author's attributes override them. */
function addDefaults(source: string): string {
  const tokens = source.matchAll(/"(?:\\.|[^"\\])*"|\/\*[\s\S]*?\*\/|(?:\/\/|#).*|\{/g);
  const brace = Array.from(tokens).find(([token]) => token === "{");
  return brace ? source.slice(0, brace.index + 1) + defaultAttributes + source.slice(brace.index + 1) : source;
}

/** Runs Graphviz as WebAssembly, which has no access to files. Each graph gets an instance that is then dropped. */
async function runGraphviz(source: string, timeout: number): Promise<RenderResult> {
  const graphviz = await instance();
  const draw = () => graphviz.render(addDefaults(source), { format: "svg_inline" });
  try {
    // The script is only a way to interrupt a synchronous call.
    return runInNewContext("draw()", { draw }, { timeout });
  } catch (error) {
    const isTimeout = (error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    const slow = `Its layout takes more than ${timeout / 1000} s. Use fewer edges, or try layout=sfdp.`;
    throw createDiagramError(isTimeout ? slow : `Graphviz failed: ${messageOf(error)}`);
  }
}

/** Graphviz counts lines from the fence, and the message counts them as the author's editor does. */
function describeError(message: string, { range }: Diagram): string {
  const [cause = ""] = message.trim().split("\n");
  const [place, line] = / in line (\d+)/.exec(cause) ?? [];
  return place ? `In line ${range.start.line + Number(line)}: ${cause.replace(place, "")}` : cause;
}

/** Lists a graph's edges, or else its nodes, in the words of their labels. */
function describeGraph(svg: string): string {
  const parts = Array.from(svg.matchAll(/class="(node|edge)[^"]*">\s*<title>(.*?)<\/title>(.*?)<\/g>/gs), (match) => {
    const texts = Array.from(match[3]?.matchAll(/<text[^>]*>([^<]*)/g) ?? [], ([, text]) => text);
    return { isEdge: match[1] === "edge", name: match[2] ?? "", label: texts.join(" ") };
  });
  const labels = new Map(parts.filter(({ isEdge }) => !isEdge).map(({ name, label }) => [name, label || name]));
  const edges = parts.filter(({ isEdge }) => isEdge);
  const phrases = edges.map(({ name, label }) => {
    const ends = name.split(/-&gt;|--/).map((end) => labels.get(end) ?? labels.get(end.replace(/:.*/, "")) ?? end);
    return ends.join(name.includes("-&gt;") ? " to " : " and ") + (label && ` (${label})`);
  });
  const text = decodeHTML((edges.length > 0 ? phrases : [...labels.values()]).join(", "));
  return `Graph: ${text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH)}…` : text}`;
}

/** Renders a Graphviz graph as SVG, in the theme's colours and font wherever the author has chosen none. */
export async function dotSvg(diagram: Diagram, timeLimitMs = TIME_LIMIT_MS): Promise<string> {
  const { output, errors } = await runGraphviz(diagram.value, timeLimitMs);
  const error = errors.find(({ level }) => level === "error");
  if (error) throw createDiagramError(describeError(error.message, diagram));
  if (!output) throw createDiagramError("It must hold a graph, such as digraph { a -> b }.");
  if (errors.some(({ message }) => /image|shapefile/.test(message)))
    throw createDiagramError("A graph cannot show a picture from a file.");

  // Graphviz does not escape every attribute, and a link may have any scheme.
  const svg = sanitize(output);
  const [, viewBox = "", body = ""] = /<svg[^>]* viewBox="([^"]*)"[^>]*>(.*)<\/svg>/s.exec(svg) ?? [];
  const content = applyTheme(body)
    .replace(/<title>.*?<\/title>|(?<=<g) id="[^"]*"|\n/gs, "")
    .replace(/(?<=Gradient id="|fill="url\(#)/g, `${diagramId(diagram.value)}-`);
  const attributes = {
    xmlns: SVG_NAMESPACE,
    viewBox,
    width: "100%",
    style: widthBounds(Number(viewBox.split(" ")[2]) * SCALE),
    // The links in a picture would be hidden from screen readers.
    role: content.includes("<a ") ? "group" : "img",
    "aria-label": describeGraph(body),
  };
  return element("svg", attributes, content.replaceAll(" xlink:href=", " href=").replace(/ xlink:title="[^"]*"/g, ""));
}
