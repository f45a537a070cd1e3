import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { imageSize } from "image-size";
import { linkedPath } from "../../deck/paths.ts";
import { packageFile } from "../../util/package-files.ts";
import type { ExportJob } from "../job.ts";
import { readResource } from "../resources.ts";
import type { Bitmap } from "./model.ts";

const embeddable = ["png", "jpg", "gif", "bmp", "tiff", "webp"];
const MAX_SIDE_PIXELS = 2400;

/** Loads the SVG rasterizer. PowerPoint needs a bitmap beside any SVG, and other programs show only the bitmap. */
export async function loadRasterizer(): Promise<void> {
  await initWasm(readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));
}

function rasterize(svg: Uint8Array, background: string): Bitmap {
  const folder = packageFile("dist/static/fonts");
  const fonts = readdirSync(folder).filter((name) => /^inter-.*-normal-/.test(name));
  const latinFirst = fonts.sort((a, b) => Number(b.includes("latin-wght")) - Number(a.includes("latin-wght")));
  const font = { fontBuffers: latinFirst.map((name) => readFileSync(join(folder, name))) };
  const { width, height } = new Resvg(svg);
  const fitTo = { mode: "zoom", value: Math.min(4, MAX_SIDE_PIXELS / Math.max(width, height)) } as const;
  const bytes = new Resvg(svg, { font, fitTo, ...(background && { background: `#${background}` }) }).render().asPng();
  return { bytes, extension: "png", width, height };
}

function readPicture(url: string, job: ExportJob): Buffer | undefined {
  const [, kind, data] = /^data:([^,]*),(.*)/s.exec(url) ?? [];
  if (data) return kind?.endsWith("base64") ? Buffer.from(data, "base64") : Buffer.from(decodeURIComponent(data));
  const path = linkedPath(job.deck.file, url);
  return path === undefined ? undefined : readResource(path, job)?.bytes;
}

/**
 * Loads a picture. Returns undefined if it is on another site, missing, or in a format that PowerPoint does not read.
 */
export function loadBitmap(url: string, background: string, job: ExportJob): Bitmap | undefined {
  try {
    const bytes = readPicture(url, job);
    if (!bytes) return undefined;
    if (/^\W*</.test(bytes.toString("latin1", 0, 200).replace(/^\xef\xbb\xbf/, "")))
      return rasterize(bytes, background);
    const { type = "", width, height } = imageSize(bytes);
    return width && height && embeddable.includes(type) ? { bytes, extension: type, width, height } : undefined;
  } catch {
    return undefined;
  }
}
