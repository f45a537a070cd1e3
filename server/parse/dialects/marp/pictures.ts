// Marp reads the words of a picture's description as options, as in `![bg left:40% blur](hills.jpg)`.
import type { Block, Group, Image, NodeAttributes } from "../../../deck/nodes.ts";
import { joinRanges } from "../../../deck/range.ts";

/** Each filter has the argument that it takes when none is given. */
const filters = new Map(
  Object.entries({
    blur: "10px",
    brightness: "1.5",
    contrast: "2",
    "drop-shadow": "0 5px 10px rgba(0,0,0,.4)",
    grayscale: "1",
    "hue-rotate": "180deg",
    invert: "1",
    opacity: ".5",
    saturate: "2",
    sepia: "1",
  }),
);
const percentage = /^(\d*\.)?\d+%$/;
const length = /^((\d*\.)?\d+(%|ch|cm|em|ex|in|mm|pc|pt|px)?|auto)$/;

interface PictureOptions {
  width?: string;
  height?: string;
  /** This is `cover`, `contain`, `auto` or a percentage. It applies only to a background. */
  size?: string;
  filters: string[];
  split?: { side: string; share: number };
  isVertical?: boolean;
  /** The words that are no options. */
  description: string[];
}

export const isBackground = ({ alt = "" }: Image) => alt.split(/\s+/).includes("bg");

function readOptions(image: Image): PictureOptions {
  const options: PictureOptions = { filters: [], description: [] };
  const isBehind = isBackground(image);
  for (const word of image.alt?.match(/\S+/g) ?? []) {
    const [, name = "", value] = /^([^:]*)(?::([^;]+))?$/.exec(word) ?? [];
    const size = value && length.test(value) ? value.replace(/\d$/, "$&px") : undefined;
    if (size && /^w(idth)?$/.test(name)) options.width = size;
    else if (size && /^h(eight)?$/.test(name)) options.height = size;
    else if (filters.has(name))
      options.filters.push(`${name}(${value?.replace(/,(?![^(]*\))/g, " ") ?? filters.get(name)})`);
    else if (percentage.test(word)) options.size = word;
    else if (!isBehind) options.description.push(word);
    else if (/^(cover|contain|fit|auto)$/.test(word)) options.size = word === "fit" ? "contain" : word;
    else if (/^(left|right)$/.test(name) && percentage.test(value ?? "50%"))
      options.split = { side: name, share: Math.min(1, Number.parseFloat(value ?? "50") / 100) };
    else if (/^(vertical|horizontal)$/.test(word)) options.isVertical = word === "vertical";
    else if (word !== "bg") options.description.push(word);
  }
  return options;
}

function applyOptions(image: Image, options: PictureOptions, sizes: Record<string, string | undefined>): void {
  const rules = Object.entries({ ...sizes, filter: options.filters.join(" ") });
  const style = rules.flatMap(([name, value]) => (value ? `${name}:${value}` : [])).join(";");
  image.alt = options.description.join(" ");
  if (style) image.attributes = { style };
}

/** Gives a picture in the text the size and the filters that its description names. */
export function sizePicture(image: Image): void {
  const options = readOptions(image);
  const { width, height } = options;
  applyOptions(image, options, { width, height });
  if (width?.endsWith("px")) image.width = Number.parseFloat(width);
  if (height?.endsWith("px")) image.height = Number.parseFloat(height);
}

function toFigure(image: Image, options: PictureOptions): Block {
  const { width, height, size = width || height ? "auto" : "cover" } = options;
  const isFitted = size === "cover" || size === "contain";
  const sizes = { width: width ?? size, height: height ?? (width ? size : "auto") };
  applyOptions(image, options, isFitted ? { "object-fit": size } : sizes);
  return { type: "figure", children: [image], range: image.range };
}

/** Returns the group that holds a slide's background pictures, and the attributes that make room for them. */
export function arrangeBackgrounds(images: readonly Image[]): { group?: Group; attributes: NodeAttributes } {
  const [first, last] = [images[0], images.at(-1)];
  if (!first || !last) return { attributes: {} };
  const read = images.map((image) => ({ image, options: readOptions(image) }));
  const split = read.findLast(({ options }) => options.split)?.options.split;
  const isVertical = read.findLast(({ options }) => options.isVertical !== undefined)?.options.isVertical;
  const group: Group = {
    type: "group",
    role: "backgrounds",
    children: read.map(({ image, options }) => toFigure(image, options)),
    range: joinRanges(first.range, last.range),
    ...(isVertical && { attributes: { "data-vertical": "" } }),
  };
  const attributes: NodeAttributes = split ? { "data-split": split.side, style: `--split-share:${split.share}` } : {};
  return { group, attributes: { "data-backgrounds": "", ...attributes } };
}
