// These outputs have no browser to apply a deck's own CSS.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { loadRasterizer, rasterize } from "../../server/preview/rasterize.ts";
import { startApp } from "../support/app.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";
import { picture } from "./support.ts";

const marp = `---
marp: true
footer: Small print
style: |
  :root { --ink: #ffee00 }
  section.invert h1 { color: var(--ink) }
  h1 { color: red }
---
<!-- _class: invert -->
<!-- _backgroundColor: #102030 -->
# Queues

![bg right](a.svg)

<!-- Say hello -->

---

### Second

<span class="morph">*One* and *two*</span>

\`\`\`js {0}
a
\`\`\`
`;

test("PowerPoint gets each part of a slide once, in the deck's colours", async () => {
  const cwd = createTempFolder({ "a.md": marp, "a.svg": picture });
  const { stderr } = await runPresent(["export", "a.md", "-o", "a.pptx"], { cwd });
  const files = unzipSync(readFileSync(join(cwd, "a.pptx")));
  const [first, second] = [1, 2].map((number) => strFromU8(files[`ppt/slides/slide${number}.xml`]));
  const wordsOf = (xml) => Array.from(xml.matchAll(/<a:t>(.*?)</g), ([, text]) => text).join("|");
  expect(stderr).toContain("but not its fonts");
  expect([first, second].map(wordsOf)).toEqual(["Queues|Small print|1", "Second|One| and |two|a|Small print|2"]);
  expect(first).toMatch(/<p:bg>.*102030.*<p:pic>.*type="title".*FFEE00/s);
  expect(second).not.toContain("102030");
  expect(strFromU8(files["ppt/notesSlides/notesSlide1.xml"])).toContain("Say hello");
});

test("the library's picture has the background of the deck's first slide", async () => {
  const { origin } = await startApp({
    "marp.md": marp,
    "a.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0H9V9H0z" fill="#0f0"/></svg>',
    "reveal.md": '<!-- .slide: data-background="#405060" -->\n# A',
    "slidev.md": "---\nformat: slidev\nbackground: '#708090'\n---\n# A",
  });
  await loadRasterizer();
  const readTopCorners = async (name) => {
    const bytes = Buffer.from(await (await fetch(`${origin}/-/preview/${name}.md`)).arrayBuffer());
    const image = `<image width="1200" height="675" href="data:image/png;base64,${bytes.toString("base64")}"/>`;
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="10 10 1180 1">${image}</svg>`;
    const pixels = rasterize(svg, { width: 1180 }, (drawn) => Buffer.from(drawn.pixels));
    return [0, 4 * 1179].map((at) => pixels.toString("hex", at, at + 3)).join(" ");
  };
  expect(await Promise.all(["marp", "reveal", "slidev"].map(readTopCorners))).toEqual([
    "102030 00ff00",
    "405060 405060",
    "708090 708090",
  ]);
});

test("fmt leaves a deck alone, also one that only its tool's files tell, and check finds nothing in it", async () => {
  const untidy = "# One  \r\n\r\n\r\n\r\n---\r\nTwo";
  const cwd = createTempFolder({
    "a.md": `${marp}\n\n\n`,
    "a.svg": picture,
    "in/b.md": untidy,
    "in/.marprc": "html: true",
  });
  expect(await runPresent(["fmt", "-w", "."], { cwd })).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(join(cwd, "in/b.md"), "utf8")).toBe(untidy);
  expect((await runPresent(["check", "."], { cwd })).stdout).not.toMatch(/\.md:\d/);
});
