import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { imageSize } from "image-size";
import { MAX_FILE_BYTES } from "../../content/content-root.ts";
import { linkedPath } from "../../deck/paths.ts";
import { packageFile } from "../../util/package-files.ts";
import { readChunks } from "../../util/read-file.ts";
import type { ExportJob } from "../job.ts";
import { findResource } from "../resources.ts";
import { findOrientation, type ReadPart } from "./exif.ts";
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

/** Loads the SVG rasterizer. PowerPoint needs a bitmap beside any SVG, and other programs show only the bitmap. */
export async function loadRasterizer(): Promise<void> {
  await initWasm(readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));
}

function rasterize(svg: Uint8Array, background: string): Bitmap {
  const folder = packageFile("dist/static/fonts");
  const fonts = readdirSync(folder).filter((name) => /^inter-.*-normal-/.test(name));
  const latinFirst = fonts.sort((a, b) => Number(b.includes("latin-wght")) - Number(a.includes("latin-wght")));
  const font = { fontBuffers: latinFirst.map((name) => readFileSync(join(folder, name))) };
  const measured = new Resvg(svg);
  const { width, height } = measured;
  const fitTo = { mode: "zoom", value: Math.min(4, MAX_SIDE_PIXELS / Math.max(width, height)) } as const;
  const drawing = new Resvg(svg, { font, fitTo, ...(background && { background: `#${background}` }) });
  const pixels = drawing.render();
  const png = pixels.asPng();
  // The garbage collector does not see how much WebAssembly memory these hold.
  for (const each of [measured, drawing, pixels]) each.free();
  return { read: () => [png], extension: "png", width, height };
}

function findPicture(url: string, job: ExportJob): PictureData | undefined {
  const [, kind, data] = /^data:([^,]*),(.*)/s.exec(url) ?? [];
  if (data) {
    const bytes = kind?.endsWith("base64") ? Buffer.from(data, "base64") : Buffer.from(decodeURIComponent(data));
    return { size: bytes.length, chunks: (start, end) => [bytes.subarray(start, end)] };
  }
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
    const isSvg = /^\W*</.test(
      read(0, 200)
        .toString("latin1")
        .replace(/^\xef\xbb\xbf/, ""),
    );
    if (!isSvg) return describeBitmap(picture, read) ?? unusable;
    if (picture.size > MAX_FILE_BYTES) return `it is an SVG picture of more than ${MAX_FILE_BYTES / 1024 / 1024} MB`;
    return rasterize(read(0, picture.size), background);
  } catch {
    return unusable;
  }
}
