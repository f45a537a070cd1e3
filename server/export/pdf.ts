import { isBook } from "../deck/book.ts";
import { slideWidthOf } from "../deck/slides.ts";
import { OptionsError } from "../util/errors.ts";
import { printBook } from "./book/index.ts";
import { launchBrowser } from "./browser.ts";
import type { ExportJob } from "./job.ts";
import { openDocument } from "./open-document.ts";
import { A4, planHandout } from "./paper.ts";
import { printToPdf } from "./print.ts";

/** Exports a document as a PDF, by printing it in a browser. */
export default async function* writePdf({
  steps,
  handout,
  "per-page": perPage,
  browser: path,
  ...job
}: ExportJob): AsyncGenerator<Uint8Array> {
  const book = job.book ?? isBook(job.deck);
  if (book && job.deck.kind === "talk") throw new OptionsError("-book is for articles. For a talk, there is -handout.");
  const browser = launchBrowser({ path, noSandbox: job["no-browser-sandbox"], notify: job.notify });
  try {
    const page = await openDocument(browser, { ...job, notes: handout && !perPage });
    const sheet = handout || perPage ? planHandout(perPage, slideWidthOf(job.deck.settings)) : undefined;
    await page.call("prepareForPrint", { steps, handout: sheet?.layout });
    const paper = job.deck.kind === "talk" ? (sheet?.paper ?? { preferCSSPageSize: true }) : A4;
    yield* book ? await printBook(page, job) : printToPdf(page, paper);
  } finally {
    await (await browser).close();
  }
}
