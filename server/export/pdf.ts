import { slideWidthOf } from "../deck/slides.ts";
import { launchBrowser } from "./browser.ts";
import type { ExportJob } from "./job.ts";
import { openDocument } from "./open-document.ts";
import { A4, planHandout } from "./paper.ts";

const CHUNK_BYTES = 256 * 1024;

interface StreamChunk {
  data: string;
  base64Encoded?: boolean;
  eof: boolean;
}

/** Exports a document as a PDF, by printing it in a browser. */
export default async function* writePdf({
  steps,
  handout,
  "per-page": perPage,
  browser: path,
  ...job
}: ExportJob): AsyncGenerator<Uint8Array> {
  const browser = launchBrowser({ path, noSandbox: job["no-browser-sandbox"], notify: job.notify });
  try {
    const page = await openDocument(browser, { ...job, notes: handout && !perPage });
    const sheet = handout || perPage ? planHandout(perPage, slideWidthOf(job.deck.settings)) : undefined;
    await page.call("prepareForPrint", { steps, handout: sheet?.layout });
    const paper = job.deck.kind === "talk" ? (sheet?.paper ?? { preferCSSPageSize: true }) : A4;
    const features = { printBackground: true, generateTaggedPDF: true, generateDocumentOutline: true };
    const options = { ...paper, ...features, transferMode: "ReturnAsStream" };
    const { stream } = await page.send<{ stream: string }>("Page.printToPDF", options);
    for (let isAtEnd = false; !isAtEnd; ) {
      const { data, base64Encoded, eof } = await page.send<StreamChunk>("IO.read", {
        handle: stream,
        size: CHUNK_BYTES,
      });
      yield Buffer.from(data, base64Encoded ? "base64" : "utf8");
      isAtEnd = eof;
    }
  } finally {
    await (await browser).close();
  }
}
