// This file gives a slide of another tool's deck a theme in its own colours, for the outputs that have no browser.
import { formatHex, modeLrgb, type Rgb, useMode, wcagContrast } from "culori/fn";
import { stringify } from "postcss-value-parser";
import { type DeckTheme, loadDeckTheme } from "../content/theme.ts";
import type { TrackedFiles } from "../content/tracked-files.ts";
import type { Cascade } from "./cascade.ts";
import { findUrl, resolveProperty, splitAtCommas, toColor } from "./css-values.ts";
import type { CoveringPicture, StyledElement, StyledElements } from "./slide-elements.ts";

export { Cascade } from "./cascade.ts";

useMode(modeLrgb);

export interface SlideStyle {
  theme: DeckTheme;
  isCentered: boolean;
  picture?: CoveringPicture;
}

/** What an element has, from its own rules and from the elements around it. */
interface Computed {
  path: StyledElement[];
  variables: Map<string, string>;
  color: string;
  align?: string;
  background: string;
  gradients: string;
  picture?: string;
}

/** Text with less contrast than this stands on a band or a box that is not drawn here. */
const MIN_CONTRAST = 1.8;

function findColor(value: string): string | undefined {
  const color = splitAtCommas(value)
    .at(-1)
    ?.map(toColor)
    .find((each): each is Rgb => each !== undefined);
  return color && (color.alpha ?? 1) > 0.5 ? formatHex(color) : undefined;
}

function compute(parent: Computed, element: StyledElement, cascade: Cascade): Computed {
  const path = [...parent.path, element];
  const variables = new Map(parent.variables);
  const own = new Map<string, string>();
  for (const { prop, value } of cascade.declarationsOf(path)) {
    if (prop === "background") for (const part of ["color", "image", "size"]) own.set(`background-${part}`, value);
    else if (!prop.startsWith("--")) own.set(prop, value);
    else if (value.trim() === "initial") variables.delete(prop.slice(2));
    else variables.set(prop.slice(2), value);
  }
  const get = (name: string) => resolveProperty("", new Map(variables).set("", own.get(name) ?? ""));
  const layers = splitAtCommas(get("background-image")).flat();
  const gradients = layers.filter(({ value }) => value.endsWith("-gradient")).map((node) => stringify(node));
  const background = findColor(get("background-color"));
  // A picture of any other size is a logo or a pattern.
  const covering = /cover|contain|100%/.test(get("background-size")) ? findUrl(layers) : undefined;
  return {
    path,
    variables,
    color: findColor(get("color")) ?? parent.color,
    align: get("text-align") || parent.align,
    background: background ?? parent.background,
    gradients: gradients.join() || (background ? "" : parent.gradients),
    picture: covering ?? (background ? undefined : parent.picture),
  };
}

export async function readSlideStyle(
  elements: StyledElements,
  cascade: Cascade,
  files: TrackedFiles,
): Promise<SlideStyle> {
  const page: Computed = { path: [], variables: new Map(), color: "#000000", background: "#ffffff", gradients: "" };
  const box = elements.containers.reduce((parent, element) => compute(parent, element, cascade), page);
  const inBox = (tag: string, parent = box) => compute(parent, { tag, attributes: {} }, cascade);
  const [heading, paragraph] = [compute(box, elements.heading, cascade), inBox("p")];
  // A gradient hides the colour under it, and often starts with a band, so the text stands on its last colour.
  const ground =
    findColor(box.gradients.match(/#[\da-f]{3,8}|(rgb|hsl)a?\([^()]*\)|\b(white|black)\b/gi)?.at(-1) ?? "") ??
    box.background;
  const isDark = wcagContrast(ground, "#fff") > wcagContrast(ground, "#000");
  const legible = (color: string, other: string) => (wcagContrast(color, ground) >= MIN_CONTRAST ? color : other);
  const text = legible(paragraph.color, isDark ? "#ffffff" : "#000000");
  const colors = {
    background: ground,
    "canvas-gradients": box.gradients,
    text,
    muted: text,
    heading: legible(heading.color, text),
    accent: legible(heading.color, text),
    link: legible(inBox("a", paragraph).color, text),
    "image-background": "transparent",
  };
  const base = await loadDeckTheme({ theme: isDark ? "dark" : undefined }, "", files);
  // The reader of reveal.js decks has a slide's picture drawn on a layer of its own.
  const url = findUrl(splitAtCommas(box.variables.get("r-picture") ?? "")[0]) ?? box.picture;
  return {
    theme: { name: "default", values: new Map([...base.values, ...Object.entries(colors)]), titleSlide: new Map() },
    isCentered: heading.align === "center",
    picture: elements.picture ?? (url ? { url } : undefined),
  };
}
