// This file puts the author's pictures into a drawing.
import { imageSize } from "image-size";
import type { TrackedFiles } from "../content/tracked-files.ts";
import { linkedPath } from "../deck/paths.ts";
import { findOrientation, type Orientation } from "../util/exif.ts";
import type { Size } from "./gradients.ts";
import { measureSvg, rasterize } from "./rasterize.ts";

export interface SlideBox extends Size {
  x: number;
  y: number;
}

/** The size is that of the picture when it is upright. */
export interface Picture extends Size {
  dataUrl: string;
  orientation?: Orientation;
}

const mediaTypes: Record<string, string> = { png: "image/png", jpg: "image/jpeg", gif: "image/gif" };
/** A picture is decoded whole, at four bytes for each pixel. */
const MAX_PIXELS = 52_000_000;

export function isSvg(start: Buffer): boolean {
  return /^\W*</.test(start.toString("latin1", 0, 200).replace(/^\xef\xbb\xbf/, ""));
}

export function readDataUrl(url: string): Buffer | undefined {
  const [, kind, data] = /^data:([^,]*),(.*)/s.exec(url) ?? [];
  if (!data) return undefined;
  return kind?.endsWith("base64") ? Buffer.from(data, "base64") : Buffer.from(decodeURIComponent(data));
}

/** An SVG picture is drawn by itself, so that its text gets a font, and at no more than `maxSide` pixels. */
function decodePicture(bytes: Buffer, maxSide: number): Picture | undefined {
  const toDataUrl = (type: string, data: Uint8Array) => `data:${type};base64,${Buffer.from(data).toString("base64")}`;
  if (isSvg(bytes)) {
    const size = measureSvg(bytes);
    const width = maxSide * Math.min(1, size.width / size.height);
    return { ...size, dataUrl: rasterize(bytes, { width }, (image) => toDataUrl("image/png", image.asPng())) };
  }
  const { type = "", width = 0, height = 0 } = imageSize(bytes);
  const mediaType = mediaTypes[type];
  if (!mediaType || width * height === 0 || width * height > MAX_PIXELS) return undefined;
  const orientation = findOrientation(type, (start, length) => bytes.subarray(start, start + length))?.orientation;
  const size = (orientation?.quarterTurns ?? 0) % 2 === 1 ? { width: height, height: width } : { width, height };
  return { ...size, orientation, dataUrl: toDataUrl(mediaType, bytes) };
}

/** Returns undefined for a picture that is missing, damaged, too large, on another site or of a kind that is not drawn. */
export function loadPicture(url: string, from: string, files: TrackedFiles, maxSide = 1400): Picture | undefined {
  try {
    const path = linkedPath(from, url);
    const bytes = readDataUrl(url) ?? (path ? files.read(path) : undefined);
    return bytes && decodePicture(bytes, maxSide);
  } catch {
    return undefined;
  }
}

/** Draws a picture so that it covers a box. */
export function pictureSvg({ dataUrl, orientation }: Picture, box: SlideBox): string {
  const { quarterTurns = 0, isMirrored = false } = orientation ?? {};
  const [width, height] = quarterTurns % 2 === 1 ? [box.height, box.width] : [box.width, box.height];
  const centre = `${box.x + box.width / 2} ${box.y + box.height / 2}`;
  const transform = `translate(${centre}) rotate(${quarterTurns * 90}) scale(${isMirrored ? -1 : 1} 1)`;
  return `<g transform="${transform}"><image x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}"
 preserveAspectRatio="xMidYMid slice" href="${dataUrl}"/></g>`;
}
