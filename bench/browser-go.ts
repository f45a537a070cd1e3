/** Runs the Go talks' snippets in a browser, from a static site, and times an edited one against Go's present. */
import { spawnSync } from "node:child_process";
import fastifyStatic from "@fastify/static";
import Fastify from "fastify";
import type { Page } from "playwright-core";
import { runUnconfined } from "./snippets/baseline.ts";
import { findSnippets } from "./snippets/corpus.ts";
import { createGoProgram, timeFirstOutput } from "./snippets/first-output.ts";
import { launchBrowser } from "./support/browser.ts";
import { timeFirstOutputInPage } from "./support/click-run.ts";
import { corpusFolder } from "./support/corpus.ts";
import { median, report } from "./support/report.ts";
import { program, startGoPresent } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const ROUNDS = 21;
const SECONDS = 90;

/** This script presses the Run button of a file's snippet, and resolves to how the run has ended. */
const runToEnd = (file: string) => `new Promise((resolve) => {
  const code = [...document.querySelectorAll("[data-file]")].find(
    (each) => each.dataset.file === ${JSON.stringify(file)} && each.querySelector(".code-tools .primary"));
  if (!code) return resolve("It has no Run button.");
  for (const button of document.querySelectorAll(".output button")) if (button.textContent === "Close") button.click();
  code.querySelector(".code-tools .primary").click();
  const started = Date.now();
  const timer = setInterval(() => {
    const panel = document.querySelector(".output");
    if (/busy|running/.test(panel.dataset.state) && Date.now() - started < ${SECONDS * 1000}) return;
    clearInterval(timer);
    resolve([".output-badge", ".output-status", ".output-notices", ".output-text"].map(
      (part) => panel.querySelector(part).textContent.slice(0, 120)).join(" | "));
  }, 50);
})`;

async function withSite(folder: string, use: (page: Page, origin: string) => Promise<void>): Promise<void> {
  await withTempFolder({}, async (out) => {
    // Some of the talks name files that they do not have, which makes the status 1.
    spawnSync(process.execPath, [program, "build", folder, "-o", out]);
    const host = Fastify().register(fastifyStatic, { root: out, prefix: "/talks/" });
    const browser = await launchBrowser();
    await use(await browser.newPage(), `${await host.listen({ host: "127.0.0.1", port: 0 })}/talks`);
    await Promise.all([browser.close(), host.close()]);
  });
}

const files = { "a.article": "# Run\n\n## Code\n\n.play -edit hello.go\n", "hello.go": createGoProgram(1).Body };
await withTempFolder(files, (folder) =>
  withSite(folder, async (page, origin) => {
    const goPresent = await startGoPresent(folder);
    await page.goto(`${origin}/a.article.html`);
    await page.getByRole("button", { name: "Edit" }).click();
    const [theirs, ours]: [number[], number[]] = [[], []];
    for (let round = 0; round <= ROUNDS; round++) {
      const submission = createGoProgram(Math.random());
      theirs.push(await timeFirstOutput(goPresent, submission));
      await page.locator(".cm-content").fill(submission.Body);
      ours.push(await timeFirstOutputInPage(page, "Browser"));
    }
    await goPresent.stop();
    const [their, own] = [median(theirs.slice(1)), median(ours.slice(1))];
    const detail = `${own.toFixed(0)} ms to ${their.toFixed(0)} ms; the first two took ${ours[0]?.toFixed(0)} and ${ours[1]?.toFixed(0)} ms`;
    report("An edited Go snippet in the browser, to Go's present", own / their, "×", { atMost: 5 }, detail);
  }),
);

const folder = corpusFolder("talks");
const snippets = await findSnippets(folder);
const unconfined = runUnconfined(snippets);
const working = snippets.filter((_, index) => !unconfined[index]?.failure);
await withSite(folder, async (page, origin) => {
  let passed = 0;
  for (const { Document, Snippet = "" } of working) {
    const url = `${origin}/${Document}.html`;
    if (!page.url().startsWith(url)) await page.goto(url);
    const end = await page.evaluate<string>(runToEnd(Snippet));
    if (end.startsWith("Browser | Exit 0")) passed++;
    else console.log(`  ${Snippet}: ${end}`);
  }
  const detail = `of the ${working.length} that do so under Go's present, offline`;
  report("Snippets that exit with 0 in the browser", passed, "", { atLeast: 175 }, detail);
});
