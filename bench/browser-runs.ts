/** Compares a run in the reader's browser with the same run under bubblewrap, from the click to the first output. */
import { setTimeout as delay } from "node:timers/promises";
import type { Page } from "playwright-core";
import { launchBrowser } from "./support/browser.ts";
import { median, report } from "./support/report.ts";
import { startPresent } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const ROUNDS = 21;
/** Nobody clicks again at once, and both sides may use the pause. */
const PAUSE_MS = 400;
const programs = { JavaScript: "```js play\nconsole.log(1);\n```", Python: "```py play\nprint(1)\n```" };

/** This script presses Run, and resolves to the milliseconds until there is output, and to the panel's label. */
const timeRun = `new Promise((resolve) => {
  const started = performance.now();
  document.querySelector(".code-tools .primary").click();
  const observer = new MutationObserver(() => {
    if (!document.querySelector(".output-text").textContent) return;
    observer.disconnect();
    resolve([performance.now() - started, document.querySelector(".output-badge").textContent]);
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
})`;

async function timeFirstOutput(page: Page, place: string): Promise<number> {
  await delay(PAUSE_MS);
  const [milliseconds, label] = await page.evaluate<[number, string]>(timeRun);
  if (label !== place) throw new Error(`The program ran in the place "${label}", and not "${place}".`);
  return milliseconds;
}

const files = Object.fromEntries(Object.entries(programs).map(([name, code]) => [`${name}.md`, `# Run\n\n${code}\n`]));
await withTempFolder(files, async (folder) => {
  const [browser, server] = await Promise.all([launchBrowser(), startPresent(folder, ["-sandbox", "bubblewrap"])]);
  // The header makes the second page a viewer's, so the server runs nothing for it.
  const [presenter, viewer] = [
    await browser.newPage(),
    await browser.newPage({ extraHTTPHeaders: { "x-forwarded-for": "192.0.2.1" } }),
  ];
  for (const name of Object.keys(programs)) {
    for (const page of [presenter, viewer]) await page.goto(`${server.origin}/${name}.md`);
    const [onServer, inBrowser]: [number[], number[]] = [[], []];
    for (let round = 0; round <= ROUNDS; round++) {
      onServer.push(await timeFirstOutput(presenter, "Server"));
      inBrowser.push(await timeFirstOutput(viewer, "Browser"));
    }
    const [theirs, ours] = [median(onServer.slice(1)), median(inBrowser.slice(1))];
    const detail = `${ours.toFixed(0)} ms to ${theirs.toFixed(0)} ms; the first run took ${inBrowser[0]?.toFixed(0)} ms`;
    report(`${name} in the browser, to bubblewrap`, ours / theirs, "×", { atMost: 1 }, detail);
  }
  await browser.close();
  await server.stop();
});
