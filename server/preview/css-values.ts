import { formatRgb, modeHsl, modeOklch, modeRgb, parse, type Rgb, useMode } from "culori/fn";
import parseValue, { type Node } from "postcss-value-parser";
import type { ThemeValues } from "../theme/properties.ts";

for (const mode of [modeHsl, modeOklch] as const) useMode(mode as typeof modeHsl);
const toRgb = useMode(modeRgb);

/** Properties may refer to each other in a circle, or multiply in length. */
const [MAX_REFERENCES, MAX_LENGTH] = [8, 200_000];

/** Returns the value of a custom property, with each `var()` in it replaced. */
export function resolveProperty(name: string, values: ThemeValues): string {
  let value = values.get(name) ?? "";
  for (let depth = 0; depth < MAX_REFERENCES && value.length < MAX_LENGTH; depth++) {
    let room = MAX_LENGTH;
    value = value.replace(/var\(\s*--([\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/g, (_, target, fallback = "") => {
      const replacement = values.get(target) ?? fallback;
      room -= replacement.length;
      return room > 0 ? replacement : "";
    });
  }
  return value;
}

/** Splits a value, or the arguments of a function, at its commas, and leaves out the spaces. */
export function splitAtCommas(value: string | Node[]): Node[][] {
  const groups: Node[][] = [[]];
  for (const node of typeof value === "string" ? parseValue(value).nodes : value) {
    if (node.type === "div" && node.value === ",") groups.push([]);
    else if (node.type !== "space") groups.at(-1)?.push(node);
  }
  return groups;
}

/** Returns the address in the first `url()` among these nodes. */
export function findUrl(nodes: Node[] = []): string | undefined {
  const url = nodes.find(({ type, value }) => type === "function" && value === "url");
  return url?.type === "function" ? url.nodes[0]?.value : undefined;
}

function mixColors([, first = [], second = []]: Node[][]): Rgb | undefined {
  const [a, b] = [first, second].map((nodes) => nodes.map(toColor).find(Boolean));
  if (!a || !b) return undefined;
  const shareOf = (nodes: Node[]) => Number.parseFloat(nodes.find(({ value }) => /%$/.test(value))?.value ?? "") / 100;
  const share = [shareOf(first), 1 - shareOf(second)].find(Number.isFinite) ?? 0.5;
  const [ofA, ofB] = [share * (a.alpha ?? 1), (1 - share) * (b.alpha ?? 1)];
  const mix = (channel: "r" | "g" | "b") => (a[channel] * ofA + b[channel] * ofB) / (ofA + ofB || 1);
  return { mode: "rgb", r: mix("r"), g: mix("g"), b: mix("b"), alpha: ofA + ofB };
}

export function toColor(node: Node | undefined): Rgb | undefined {
  if (node?.type === "function" && node.value === "color-mix") return mixColors(splitAtCommas(node.nodes));
  const text = node ? parseValue.stringify(node).toLowerCase() : "";
  // The library takes a bare number such as 100 for a hexadecimal colour.
  return /^[#a-z]/.test(text) ? toRgb(parse(text)) : undefined;
}

export function colorOfProperty(name: string, values: ThemeValues): Rgb | undefined {
  return toColor(splitAtCommas(resolveProperty(name, values))[0]?.[0]);
}

/** Returns a property as a colour that is safe to write into SVG. */
export function paintOf(name: string, values: ThemeValues): string {
  const color = colorOfProperty(name, values);
  return color ? formatRgb(color) : "none";
}
