import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { launchBrowser } from "../support/browser.ts";
import { installTool } from "../support/corpus.ts";
import { median, report } from "../support/report.ts";
import { type Server, startPresent, startServer } from "../support/servers.ts";
import type { ReferenceTool } from "./reference.ts";

const modules = installTool("slidev", ["@slidev/cli@53.3.0", "@slidev/theme-default", "@slidev/theme-seriph"]);
const fileAt = (path: string) => fileURLToPath(new URL(path, import.meta.url));
/** Slidev needs Node 22 or later, and `.ci/run` installs the newest. */
const node = [fileAt("../../.ci/tools/node-newest/bin/node")].find(existsSync) ?? process.execPath;
const ROUNDS = 3;

function writeDeck(name: string, text: string): string {
  const file = join(dirname(modules), name, "slides.md");
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

const sampleSlide = `---
layout: two-cols
---

# Queues

<v-clicks>

- Push
- Pull

</v-clicks>

::right::

<div class="mt-8 p-4 rounded bg-blue-100" text="sm center">A queue holds work.</div>

\`\`\`ts {1|2}
const queue = [1, 2];
queue.shift();
\`\`\`

<!-- A note -->

`;

/** Times both from the start of the process until a browser shows the first heading, since Slidev compiles on demand. */
async function measureStart(): Promise<void> {
  const deck = writeDeck("sample", `---\ntheme: default\nmdc: true\n---\n\n# First slide\n\n${sampleSlide.repeat(30)}`);
  const command = [node, join(modules, "@slidev/cli/bin/slidev.mjs"), deck];
  const browser = await launchBrowser();
  const time = async (start: () => Promise<Server>, path: string) => {
    const page = await browser.newPage();
    await page.route(
      (url) => !/^(127\.0\.0\.1|localhost)$/.test(url.hostname),
      (route) => route.abort(),
    );
    const server = await start();
    const opened = performance.now();
    await page.goto(server.origin + path, { waitUntil: "commit" });
    await page.getByRole("heading", { name: "First slide" }).first().waitFor({ timeout: 180_000 });
    const ms = server.startMs + performance.now() - opened;
    await page.close();
    await server.stop();
    return ms;
  };
  const [ours, theirs]: [number[], number[]] = [[], []];
  // The first round fills Vite's cache, and does not count.
  for (let round = 0; round <= ROUNDS; round++) {
    theirs.push(await time(() => startServer((port) => [...command, "--port", String(port)]), "/"));
    ours.push(await time(() => startPresent(dirname(deck), [], "/slides.md"), "/slides.md"));
  }
  await browser.close();
  const [own, other] = [median(ours.slice(1)), median(theirs.slice(1))];
  const detail = `${own.toFixed(0)} ms against ${other.toFixed(0)} ms`;
  report("Start to first slide, as a ratio to Slidev", own / other, "×", { atMost: 0.25 }, detail);
}

const slidev: ReferenceTool = {
  async readSlides(repository, path) {
    const args = [fileAt("slidev-render.mjs"), modules, writeDeck("empty", "# Empty\n"), join(repository, path)];
    const output = execFileSync(node, args, { encoding: "utf8", maxBuffer: 1 << 28 });
    return JSON.parse(output.slice(output.lastIndexOf("\n")));
  },
  measureStart,
};

export default slidev;
