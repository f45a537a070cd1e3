import { callPaper, launchBrowser, openDocument } from "./browser.ts";
import type { Exporting } from "./formats.ts";

const margin = { top: "18mm", bottom: "18mm", left: "16mm", right: "16mm" };

export default async function pdf({ steps, handout, browser: path, ...exporting }: Exporting): Promise<Uint8Array> {
  const browser = launchBrowser(path);
  try {
    const page = await openDocument(browser, { ...exporting, notes: handout });
    await callPaper(page, "arrange", { steps, handout });
    const paper = exporting.deck.kind === "talk" ? { preferCSSPageSize: true } : { format: "A4", margin };
    return await page.pdf({ ...paper, printBackground: true, tagged: true, outline: true });
  } finally {
    await (await browser).close();
  }
}
