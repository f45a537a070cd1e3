// This file draws what lies behind a slide's text. It follows `slide.css` and `layouts.css`.
import { formatRgb } from "culori/fn";
import type { DeckTheme } from "../content/theme.ts";
import type { TrackedFiles } from "../content/tracked-files.ts";
import { type Backdrop, judgeBackdrop, luminancesOf, SAMPLE_WIDTH } from "../protocol/backdrop.ts";
import type { ThemeValues } from "../theme/properties.ts";
import { findUrl, paintOf, resolveProperty, splitAtCommas, toColor } from "./css-values.ts";
import { gradientSvg, type Size } from "./gradients.ts";
import { loadPicture, pictureSvg, type SlideBox } from "./pictures.ts";
import { rasterize } from "./rasterize.ts";

/** What decides how one slide is coloured. */
export interface SlideLook {
  theme: DeckTheme;
  /** The slide's classes, with those that the renderer adds, such as `title-slide` and `has-background`. */
  classes: ReadonlySet<string>;
  size: Size;
  files: TrackedFiles;
}

/** The colour of the text on a picture of each tone, and the veil that a busy one gets. */
export const backdropColors = {
  light: { text: "#0d1322", veil: "#ffffff", opacity: 0.72 },
  dark: { text: "#ffffff", veil: "#000000", opacity: 0.58 },
};

/** How opaque the picture of each class is, at these percentages of the way down the slide. */
export const pictureFades: Record<string, [at: number, opacity: number][]> = {
  cover: [
    [0, 1],
    [28, 0.8],
    [60, 0.36],
    [100, 0.26],
  ],
  "full-bleed": [
    [45, 1],
    [100, 0.3],
  ],
};

const glowOf = (color: string) =>
  `radial-gradient(at 100% 0, color-mix(in srgb, ${color} 30%, transparent), transparent 65%)`;
const GRID_STEP = 36;

export function isInverted(classes: ReadonlySet<string>): boolean {
  return ["inverted", "full-bleed", "cover"].some((name) => classes.has(name));
}

/** Returns the theme's properties as they are on one slide. */
export function valuesOnSlide({ theme, classes }: Pick<SlideLook, "theme" | "classes">): ThemeValues {
  const isOnTitleBackground = classes.has("title-slide") && !classes.has("has-background");
  const values = new Map([...theme.values, ...(isOnTitleBackground ? theme.titleSlide : [])]);
  if (!isInverted(classes)) return values;
  const [background = "", text = "", accent = ""] = ["background", "text", "accent"].map((name) =>
    resolveProperty(`${classes.has("inverted") ? "inverted" : "cover"}-${name}`, theme.values),
  );
  const mixed = (share: number) => `color-mix(in srgb, ${text} ${share}%, ${background})`;
  const changes = { background, text, heading: text, muted: mixed(78), rule: mixed(25), accent, link: accent };
  return new Map([...values, ...Object.entries(changes)]);
}

function findBackgroundValue(look: SlideLook): string {
  const { classes, theme } = look;
  if (classes.has("has-background")) return "";
  // Only a slide of another tool's deck has this.
  const own = theme.values.get("canvas-gradients");
  if (own !== undefined) return own;
  const opensPart = ["title-slide", "section-slide", "statement"].some((name) => classes.has(name));
  if (classes.has("cover") || (classes.has("inverted") && opensPart)) {
    const glow = glowOf(classes.has("inverted") ? "var(--inverted-glow, var(--accent))" : "var(--accent)");
    return resolveProperty("glow", valuesOnSlide(look).set("glow", glow));
  }
  if (isInverted(classes)) return "";
  if (classes.has("title-slide")) return resolveProperty("title-background", theme.values);
  const isSection = classes.has("section-slide") || classes.has("closing-slide");
  return isSection ? resolveProperty("section-background", theme.values) : "";
}

export function rectangleSvg(
  { x = 0, y = 0, width, height }: Size & Partial<SlideBox>,
  fill: string,
  more = "",
): string {
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" ${more}/>`;
}

/** Draws the layers of a CSS `background`. Each fills the slide, whatever size and position it names. */
export function layersSvg(value: string, { theme, size, files }: SlideLook, name = "layer"): string {
  const layers = splitAtCommas(value).map((nodes, index) => {
    const [id, color, url] = [name + index, nodes.map(toColor).find(Boolean), findUrl(nodes)];
    const gradient = nodes.map((node) => node.type === "function" && gradientSvg(id, node, size)).find(Boolean);
    const picture = url && loadPicture(url, theme.stylesheet ?? "", files);
    return [
      color && rectangleSvg(size, formatRgb(color)),
      gradient && gradient + rectangleSvg(size, `url(#${id})`),
      picture && pictureSvg(picture, { x: 0, y: 0, ...size }),
    ];
  });
  return layers.reverse().flat().filter(Boolean).join("");
}

function gridSvg({ theme, classes, size }: SlideLook, values: ThemeValues): string {
  if (theme.name !== "blueprint" || classes.has("has-background") || classes.has("full-bleed")) return "";
  const lines = (length: number, line: (at: number) => string) =>
    Array.from({ length: Math.ceil(length / GRID_STEP) }, (_, index) => line(index * GRID_STEP + 0.5)).join("");
  const path = lines(size.width, (x) => `M${x} 0v${size.height}`) + lines(size.height, (y) => `M0 ${y}h${size.width}`);
  return `<path d="${path}" stroke="${paintOf("text", values)}" stroke-opacity="0.07"/>`;
}

/** Draws the slide's colour, and the gradients, picture or pattern that its theme gives it. */
export function backgroundSvg(look: SlideLook): string {
  const values = valuesOnSlide(look);
  const ground = rectangleSvg(look.size, paintOf("background", values));
  return ground + layersSvg(findBackgroundValue(look), look) + gridSvg(look, values);
}

export function isPlainBackground(look: SlideLook): boolean {
  return !findBackgroundValue(look) && !gridSvg(look, look.theme.values);
}

export function toSvgDocument(body: string, { width, height }: Size): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${body}</svg>`;
}

/** Measures a drawing of a slide's background behind these boxes of text. */
export function measureBackdrop(background: string, size: Size, boxes: SlideBox[]): Backdrop {
  return rasterize(toSvgDocument(background, size), { width: SAMPLE_WIDTH }, ({ pixels, width, height }) => {
    const toPixels = (units: number, max: number) =>
      Math.max(0, Math.min(max, Math.round((units * width) / size.width)));
    const luminances = boxes.flatMap((box) => {
      const [left, right] = [toPixels(box.x, width), toPixels(box.x + box.width, width)];
      const [top, bottom] = [toPixels(box.y, height), toPixels(box.y + box.height, height)];
      const starts = Array.from({ length: bottom - top }, (_, row) => (top + row) * width);
      return starts.flatMap((start) => luminancesOf(pixels.subarray(4 * (start + left), 4 * (start + right))));
    });
    return judgeBackdrop(luminances);
  });
}
