import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { packageFile } from "../util/package-files.ts";

/** The library can be started only once in a thread. */
let loading: Promise<void> | undefined;

export function loadRasterizer(): Promise<void> {
  loading ??= initWasm(readFileSync(createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")));
  return loading;
}

export interface RenderedImage {
  width: number;
  height: number;
  pixels: Uint8Array;
  asPng(): Uint8Array;
}

function readFonts(): Buffer[] {
  const folder = packageFile("dist/static/fonts");
  const fonts = readdirSync(folder).filter((name) => /^inter-.*-normal-/.test(name));
  const latinFirst = fonts.sort((a, b) => Number(b.includes("latin-wght")) - Number(a.includes("latin-wght")));
  return latinFirst.map((name) => readFileSync(join(folder, name)));
}

export function measureSvg(svg: Uint8Array): { width: number; height: number } {
  const drawing = new Resvg(svg);
  const { width, height } = drawing;
  drawing.free();
  return { width, height };
}

/** Draws an SVG picture at a width in pixels, and returns what `use` makes of it. Call `loadRasterizer` first. */
export function rasterize<Result>(
  svg: string | Buffer,
  { width, background }: { width: number; background?: string },
  use: (image: RenderedImage) => Result,
): Result {
  const font = { fontBuffers: svg.includes("text>") ? readFonts() : [] };
  const fitTo = { mode: "width", value: Math.max(1, Math.round(width)) } as const;
  const drawing = new Resvg(svg, { font, fitTo, ...(background && { background }) });
  let image: ReturnType<typeof drawing.render> | undefined;
  try {
    image = drawing.render();
    return use(image);
  } finally {
    // The garbage collector does not see how much WebAssembly memory these hold.
    for (const each of [drawing, image]) each?.free();
  }
}
