import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Page } from "playwright-core";
import type { ServerOptions } from "../../server/index.ts";
import type { Camera, Size } from "./camera.ts";

const built: typeof import("../../server/index.ts") = await import(
  new URL("../../dist/index.js", import.meta.url).href
);

/** A slide has this size when it is alone in a picture. */
export const LARGE_SLIDE: Size = { width: 768, height: 432 };
/** A slide has this size when it shares a row with another. */
const SMALL_SLIDE: Size = { width: 427, height: 240 };

const readArtwork = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

/** The examples of the manual name these pictures, but do not print them. */
export const artwork = {
  "curve.svg": readArtwork("artwork/curve.svg"),
  "queue length.svg": readArtwork("artwork/queue-length.svg"),
  "logo.svg": readArtwork("artwork/logo.svg"),
  "summit.svg": readArtwork("artwork/summit.svg"),
  "dusk.svg": readArtwork("../../slides/dusk.svg"),
};

/** Writes files into a temporary folder, which is removed when the script ends. */
export function writeFolder(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "present-pictures-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Runs the built server on loopback for as long as `work` takes. */
export async function withServer(options: ServerOptions, work: (origin: string) => Promise<void>): Promise<void> {
  const app = await built.createServer({ ...options, log: () => {} });
  await work(await app.listen({ host: "127.0.0.1", port: 0 })).finally(() => app.close());
}

/** Takes a screenshot of each place in a talk. A place is what follows `#` in its URL, such as `3.1`. */
export async function captureSlides(camera: Camera, url: string, places: string[]): Promise<Buffer[]> {
  const screenshots: Buffer[] = [];
  for (const place of places) {
    screenshots.push(await camera.capture(await camera.open(`${url}?view=slides#${place}`, SMALL_SLIDE)));
  }
  return screenshots;
}

/** Presses Run on the current slide, and waits for the end of the output. */
export async function runSnippet(page: Page): Promise<Page> {
  await page.locator(".current").getByRole("button", { name: "Run" }).dispatchEvent("click");
  await page.locator('.current [data-state="done"]').waitFor();
  return page;
}
