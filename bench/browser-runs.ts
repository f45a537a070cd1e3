/** Compares a run in the reader's browser with the same run under bubblewrap, from the click to the first output. */

import { launchBrowser } from "./support/browser.ts";
import { timeFirstOutputInPage } from "./support/click-run.ts";
import { median, report } from "./support/report.ts";
import { startPresent } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const ROUNDS = 21;
const programs = { JavaScript: "```js play\nconsole.log(1);\n```", Python: "```py play\nprint(1)\n```" };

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
      onServer.push(await timeFirstOutputInPage(presenter, "Server"));
      inBrowser.push(await timeFirstOutputInPage(viewer, "Browser"));
    }
    const [theirs, ours] = [median(onServer.slice(1)), median(inBrowser.slice(1))];
    const detail = `${ours.toFixed(0)} ms to ${theirs.toFixed(0)} ms; the first run took ${inBrowser[0]?.toFixed(0)} ms`;
    report(`${name} in the browser, to bubblewrap`, ours / theirs, "×", { atMost: 1 }, detail);
  }
  await browser.close();
  await server.stop();
});
