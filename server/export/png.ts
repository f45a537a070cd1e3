import { slideWidthOf } from "../deck/slides.ts";
import { OptionsError } from "../util/errors.ts";
import { launchBrowser } from "./browser.ts";
import type { ExportJob, ExportPart } from "./job.ts";
import { openDocument } from "./open-document.ts";

/** Exports a talk as a picture of each slide, 1080 pixels high. A slide with several pictures numbers those too. */
export default async function* writePngs({ steps, browser: path, ...job }: ExportJob): AsyncGenerator<ExportPart> {
  const { deck } = job;
  if (deck.kind !== "talk") throw new OptionsError(`${deck.file} is an article, and has no slides. Export it as .pdf.`);
  const browser = launchBrowser({ path, noSandbox: job["no-browser-sandbox"], notify: job.notify });
  try {
    const page = await openDocument(browser, { ...job, notes: false });
    await page.call("prepareForPrint", { steps });
    const width = slideWidthOf(deck.settings);
    const deviceScaleFactor = (deck.settings.aspect === "4:3" ? 1440 : 1920) / width;
    await page.send("Emulation.setScrollbarsHidden", { hidden: true });
    await page.send("Emulation.setDeviceMetricsOverride", { width, height: 700, deviceScaleFactor, mobile: false });
    await page.send("Emulation.setEmulatedMedia", { media: "print" });
    const numbers = await page.call<number[]>("numberPages");
    const pad = (number: number, largest: number) => String(number).padStart(String(largest).length, "0");
    for (const [index, number] of numbers.entries()) {
      const [first, last] = [numbers.indexOf(number), numbers.lastIndexOf(number)];
      const step = first < last ? `-${pad(index - first + 1, last - first + 1)}` : "";
      await page.call("showForPicture", index);
      const { data } = await page.send<{ data: string }>("Page.captureScreenshot", { format: "png" });
      yield {
        suffix: `-${pad(number, Math.max(10, numbers.at(-1) ?? 0))}${step}`,
        chunks: [Buffer.from(data, "base64")],
      };
    }
  } finally {
    await (await browser).close();
  }
}
