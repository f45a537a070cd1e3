import { drawQrCode } from "../../util/qr-code.ts";
import { element } from "../html/elements.ts";
import { SVG_NAMESPACE } from "./svg.ts";

/** The standard asks for a light margin of this many modules. */
const QUIET_ZONE = 4;

/** Draws a QR code. It is black on white in every theme, since many scanners cannot read the inverse. */
export async function qrSvg(url: string): Promise<string> {
  const { size, path } = await drawQrCode(url, QUIET_ZONE);
  const paper = element("rect", { width: size, height: size, rx: 1.5, fill: "#fff" }, "");
  const modules = element("path", { d: path, fill: "#000", "shape-rendering": "crispEdges" }, "");
  const style = "max-width:calc(270px * var(--diagram-scale, 1))";
  const attributes = { xmlns: SVG_NAMESPACE, viewBox: `0 0 ${size} ${size}`, width: "100%", style };
  return element("svg", { ...attributes, role: "img", "aria-label": `QR code of ${url}` }, paper + modules);
}
