import { setTimeout as delay } from "node:timers/promises";
import type { Page } from "playwright-core";

/** Nobody clicks again at once, and both sides may use the pause. */
const PAUSE_MS = 400;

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

export async function timeFirstOutputInPage(page: Page, place: string): Promise<number> {
  await delay(PAUSE_MS);
  const [milliseconds, label] = await page.evaluate<[number, string]>(timeRun);
  if (label !== place) throw new Error(`The program ran in the place "${label}", and not "${place}".`);
  return milliseconds;
}
