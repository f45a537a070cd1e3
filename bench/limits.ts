/**
 * Times documents at the size limits, and documents built to be slow. Each gets a fresh server, which is asked for
 * other pages in the meantime.
 */
import { setTimeout as delay } from "node:timers/promises";
import { largeInputs, slowInputs } from "./limits/slow-inputs.ts";
import { report } from "./support/report.ts";
import { startPresent, timedGet } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const OTHER_PAGES = 40;
const otherPages = Object.fromEntries(
  Array.from({ length: OTHER_PAGES }, (_, index) => [`${index}.slide`, `# Other\n\n## ${index}\n`]),
);

async function measure(folder: string) {
  const server = await startPresent(folder, ["-play=false"], "/0.slide");
  let isDone = false;
  const pendingPage = timedGet(`${server.origin}/a.slide`).finally(() => {
    isDone = true;
  });
  let slowestOther = 0;
  // Each request is for a page that is not cached yet.
  for (let other = 1; other < OTHER_PAGES && !(await delay(100).then(() => isDone)); other++)
    slowestOther = Math.max(slowestOther, (await timedGet(`${server.origin}/${other}.slide`)).ms);
  const { ms, status, text } = await pendingPage;
  await server.stop();
  const outcome =
    status !== 200 ? "a message" : text.includes('class="diagnostic') ? "a page with a message" : "a page";
  return { seconds: ms / 1000, outcome, slowestOther };
}

let slowestOther = 0;
for (const [name, files] of Object.entries({ ...largeInputs, ...slowInputs })) {
  const result = await withTempFolder({ ...files, ...otherPages }, measure);
  if (name in largeInputs && result.outcome !== "a page") process.exitCode = 1;
  report(
    name,
    result.seconds,
    " s",
    name in slowInputs ? { atMost: 2 } : undefined,
    `${result.outcome}; others ${result.slowestOther.toFixed(0)} ms`,
  );
  slowestOther = Math.max(slowestOther, result.slowestOther);
}
report("Slowest other page meanwhile, not cached", slowestOther, " ms", { atMost: 200 });
