/** Counts the slides of the Go talks that do not fit, here and in Go's present, which needs Open Sans installed. */
import { fileURLToPath } from "node:url";
import type { Page } from "playwright-core";
import { launchBrowser } from "./support/browser.ts";
import { corpusFolder, listDocuments } from "./support/corpus.ts";
import { report } from "./support/report.ts";
import { type Server, startGoPresent, startPresent } from "./support/servers.ts";

interface SlideFit {
  isCut: boolean;
  scrolls: boolean;
  shrinks?: string;
}

const folder = corpusFolder("talks");
const talks = listDocuments(folder, /\.slide$/);
const browser = await launchBrowser();

async function openWindow(width: number, height: number): Promise<Page> {
  const page = await browser.newPage({ viewport: { width, height } });
  await page.addInitScript({ path: fileURLToPath(new URL("fit/measure-slides.js", import.meta.url)) });
  return page;
}

async function measureAll<Result>(page: Page, { origin }: Server, call: string): Promise<Map<string, Result>> {
  const results = new Map<string, Result>();
  for (const talk of talks) {
    await page.goto(`${origin}/${talk}`);
    await page.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))");
    for (const [index, result] of (await page.evaluate<Result[]>(call)).entries()) {
      results.set(`${talk}#${index + 1}`, result);
    }
  }
  await page.close();
  return results;
}

const [ours, go] = await Promise.all([startPresent(folder, ["-sandbox", "wasm"]), startGoPresent(folder)]);
const fitsInGo = await measureAll<boolean>(await openWindow(1920, 1080), go, "measureGo()");
report(
  "Cut off in Go's present",
  [...fitsInGo.values()].filter((fits) => !fits).length,
  "",
  undefined,
  `of ${fitsInGo.size}`,
);

for (const [width, height] of [
  [1920, 1080],
  [1024, 768],
] as const) {
  const slides = [...(await measureAll<SlideFit>(await openWindow(width, height), ours, "measureOurs()"))];
  const reportCount = (
    name: string,
    atMost: number | undefined,
    matches: (fit: SlideFit, slide: string) => unknown,
  ) => {
    const found = slides.filter(([slide, fit]) => matches(fit, slide));
    report(
      `${width}×${height}: ${name}`,
      found.length,
      "",
      atMost === undefined ? atMost : { atMost },
      `of ${slides.length}`,
    );
    if (atMost !== undefined) for (const [slide, { shrinks = "" }] of found) console.log(`  ${slide} ${shrinks}`);
  };
  reportCount("cut off", 0, ({ isCut }) => isCut);
  reportCount("scroll", Math.floor(slides.length / 100), ({ scrolls }) => scrolls);
  reportCount("shrink", undefined, ({ shrinks }) => shrinks);
  reportCount("shrink, though they fit in Go's present", 0, ({ shrinks }, slide) => shrinks && fitsInGo.get(slide));
}
await Promise.all([browser.close(), ours.stop(), go.stop()]);
