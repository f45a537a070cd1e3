import type { Group } from "../../deck/nodes.ts";
import { element } from "../html/elements.ts";
import type { RenderContext } from "./context.ts";

/** Renders the pieces of code that `.morph` joins. The stage shows the one that is not `inactive`. */
export function morphHtml({ children, attributes }: Group, context: RenderContext): string {
  const pieces = children
    .filter(({ type }) => type !== "pause")
    .map((piece, index) => element("div", { class: index === 0 ? "piece" : "piece inactive" }, context.node(piece)));
  return element("div", { class: "morph" }, pieces.join("\n"), attributes);
}
