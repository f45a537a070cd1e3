// This file writes what lies behind a slide's text, and chooses the text's colours to suit it.
import type { TrackedFiles } from "../../content/tracked-files.ts";
import {
  backdropColors,
  backgroundSvg,
  isPlainBackground,
  measureBackdrop,
  pictureFades,
  type SlideLook,
  toSvgDocument,
} from "../../preview/background.ts";
import { drawLogo } from "../../preview/logo.ts";
import { loadPicture, pictureSvg } from "../../preview/pictures.ts";
import { type ArrangeContext, mirror, type SlideParts } from "./arrange.ts";
import { inkBox } from "./layout.ts";
import type { Bitmap, PlacedItem, ShapeBox } from "./model.ts";
import type { Palette } from "./palette.ts";
import type { ShapeWriter } from "./shapes.ts";

export interface BackgroundContext extends ArrangeContext {
  /** The path of the document. */
  file: string;
  files: TrackedFiles;
  embed(bitmap: Bitmap): string;
  /** Turns a drawing into a picture with this many pixels to a unit. Slides with the same drawing share one. */
  drawing(svg: string, zoom: number): Bitmap;
}

interface TextOnPicture {
  colors: Partial<Palette>;
  /** The fill of a veil over a picture that is too busy for text. */
  veil?: string;
}

const toHex = (color: string) => color.slice(1).toUpperCase();
const colorXml = (hex: string, opacity: number) =>
  `<a:srgbClr val="${hex}"><a:alpha val="${Math.round(opacity * 100_000)}"/></a:srgbClr>`;

/** Measures the background picture behind the text. A picture that cannot be measured gets a dark veil. */
export function matchBackdrop(
  { background }: SlideParts,
  placed: PlacedItem[],
  look: SlideLook,
  { file, files, isRightToLeft }: BackgroundContext,
): TextOnPicture | undefined {
  const boxes = placed.flatMap((each) => inkBox(each, isRightToLeft) ?? []);
  if (!background || boxes.length === 0) return undefined;
  const picture = loadPicture(background.url, file, files, 400);
  const { tone, needsVeil } = picture
    ? measureBackdrop(backgroundSvg(look) + pictureSvg(picture, { x: 0, y: 0, ...look.size }), look.size, boxes)
    : ({ tone: "dark", needsVeil: true } as const);
  const { text, veil, opacity } = backdropColors[tone];
  return {
    colors: Object.fromEntries(["text", "heading", "muted", "link", "accent"].map((name) => [name, toHex(text)])),
    veil: needsVeil ? `<a:solidFill>${colorXml(toHex(veil), opacity)}</a:solidFill>` : undefined,
  };
}

/** Crops a picture to the shape of a box. The sides are those of the picture as it is stored. */
function cropXml({ width, height, orientation }: Bitmap, box: ShapeBox): string {
  const relativeAspect = width / height / (box.width / box.height);
  const crop = Math.round((1 - Math.min(relativeAspect, 1 / relativeAspect)) * 50_000);
  const isSideways = (orientation?.quarterTurns ?? 0) % 2 === 1;
  return `<a:srcRect ${relativeAspect > 1 !== isSideways ? `l="${crop}" r="${crop}"` : `t="${crop}" b="${crop}"`}/>`;
}

/** The slide's colour comes through a picture where the text is. */
function fadeXml(stops: [at: number, opacity: number][], hex: string): string {
  const list = stops.map(([at, opacity]) => `<a:gs pos="${at * 1000}">${colorXml(hex, 1 - opacity)}</a:gs>`);
  return `<a:gradFill><a:gsLst>${list.join("")}</a:gsLst><a:lin ang="5400000" scaled="0"/></a:gradFill>`;
}

/** Writes the shapes behind the text. Returns the fill of the slide's background, or nothing for the master's. */
export function writeBackground(
  { background, picture, design, classes, heading }: SlideParts,
  look: SlideLook,
  veil: string | undefined,
  shapes: ShapeWriter,
  context: BackgroundContext,
): string {
  const whole = { x: 0, y: 0, ...look.size };
  const place = (bitmap: Bitmap, box: ShapeBox, alt = "") => shapes.picture(bitmap, box, alt, cropXml(bitmap, box));
  // A background cannot be turned.
  const isTurned = background?.bitmap.orientation !== undefined;
  if (background && isTurned) place(background.bitmap, whole);
  if (veil) shapes.rectangle("Veil", whole, veil);
  if (picture && design.picture) {
    place(picture.bitmap, mirror(design.picture, context), picture.alt);
    const fade = Object.entries(pictureFades).find(([name]) => classes.has(name))?.[1];
    if (fade && heading.trim()) shapes.rectangle("Fade", whole, fadeXml(fade, shapes.palette.background));
  }
  const drawTheme = () =>
    isPlainBackground(look) ? undefined : context.drawing(toSvgDocument(backgroundSvg(look), look.size), 1);
  const bitmap = background && !isTurned ? background.bitmap : drawTheme();
  if (!bitmap) return shapes.hasOwnColor("background") ? shapes.fill("background") : "";
  const blip = `<a:blip r:embed="${context.embed(bitmap)}"/>`;
  return `<a:blipFill>${blip}${cropXml(bitmap, whole)}<a:stretch><a:fillRect/></a:stretch></a:blipFill>`;
}

/** Puts the theme's logo in the top corner of the room for the text. */
export function writeLogo(area: ShapeBox, look: SlideLook, shapes: ShapeWriter, context: BackgroundContext): void {
  const logo = drawLogo(look, area.x + area.width);
  if (logo) shapes.picture(context.drawing(toSvgDocument(logo.svg, logo), 2), mirror(logo, context), "", "", false);
}
