import { imageSize } from "image-size";
import { MAX_FILE_BYTES } from "../../content/content-root.ts";
import { linkedPath } from "../../deck/paths.ts";
import { isSvg, readDataUrl } from "../../preview/pictures.ts";
import { measureSvg, rasterize } from "../../preview/rasterize.ts";
import { findOrientation, type ReadPart } from "../../util/exif.ts";
import { readChunks } from "../../util/read-file.ts";
import type { ExportJob } from "../job.ts";
import { findResource } from "../resources.ts";
import type { Bitmap } from "./model.ts";

const embeddable = ["png", "jpg", "gif", "bmp", "tiff", "webp"];
const MAX_SIDE_PIXELS = 2400;
/** Nearly every picture gives its size this near its start. */
const HEADER_BYTES = 128 * 1024;

/** A picture's file, or the data in its URL. */
interface PictureData {
  size: number;
  chunks(start: number, end: number): Iterable<Uint8Array>;
}

/** PowerPoint needs a bitmap beside any SVG, and other programs show only the bitmap. */
export function svgToBitmap(svg: Buffer, background = "", maxZoom = 4): Bitmap {
  const { width, height } = measureSvg(svg);
  const zoom = Math.min(maxZoom, MAX_SIDE_PIXELS / Math.max(width, height));
  const png = rasterize(svg, { width: width * zoom, background: background && `#${background}` }, (image) =>
    image.asPng(),
  );
  return { read: () => [png], extension: "png", width, height };
}

function findPicture(url: string, job: ExportJob): PictureData | undefined {
  const bytes = readDataUrl(url);
  if (bytes) return { size: bytes.length, chunks: (start, end) => [bytes.subarray(start, end)] };
  const path = linkedPath(job.deck.file, url);
  const resource = path === undefined ? undefined : findResource(path, job);
  return resource && { size: resource.size, chunks: (start, end) => readChunks(resource.file, start, end) };
}

function measure(read: ReadPart) {
  try {
    return imageSize(read(0, HEADER_BYTES));
  } catch {
    // A phone may put a depth map or a large colour profile first.
    return imageSize(read(0, MAX_FILE_BYTES));
  }
}

function describeBitmap({ size, chunks }: PictureData, read: ReadPart): Bitmap | undefined {
  const { type: extension = "", width, height } = measure(read);
  if (!width || !height || !embeddable.includes(extension)) return undefined;
  const exif = findOrientation(extension, read);
  if (!exif) return { read: () => chunks(0, size), extension, width, height };
  return {
    // The slide turns the picture, so its EXIF data is left out. A program that obeys it would turn it twice.
    *read() {
      yield* chunks(0, exif.start);
      yield* chunks(exif.end, size);
    },
    extension,
    orientation: exif.orientation,
    ...(exif.orientation.quarterTurns % 2 === 1 ? { width: height, height: width } : { width, height }),
  };
}

/** Looks at a picture. Returns the reason instead if it cannot be put in. */
export function loadBitmap(url: string, background: string, job: ExportJob): Bitmap | string {
  const unusable = "it is missing, on another site, or of an unknown kind";
  try {
    const picture = findPicture(url, job);
    if (!picture) return unusable;
    const read: ReadPart = (start, length) => Buffer.concat([...picture.chunks(start, start + length)]);
    if (!isSvg(read(0, 200))) return describeBitmap(picture, read) ?? unusable;
    if (picture.size > MAX_FILE_BYTES) return `it is an SVG picture of more than ${MAX_FILE_BYTES / 1024 / 1024} MB`;
    return svgToBitmap(read(0, picture.size), background);
  } catch {
    return unusable;
  }
}
