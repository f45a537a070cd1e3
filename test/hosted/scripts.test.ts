import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { serveFiles } from "../support/server.ts";

const open = useBrowser();

/** Each way in leaves its own name, in the console. */
const mark = (name) => `console.log('acted:${name}')`;
const ways = ["raw", "handler", "link", "included", "drawing", "diagram", "page", "script", "attribute"];
const files = {
  "t.slide": `# Talk

## One

<script>${mark("raw")}</script>
<script src="own.js"></script>
<img src=x onerror="${mark("handler")}">
<a id="link" href="javascript:${mark("link")}">Link</a>
<style>.painted { color: rgb(1, 2, 3) }</style>
<svg width="30" height="20"><rect class="kept" width="30" height="20"/></svg><b class="painted">Painted</b>

![](x){onerror="${mark("attribute")}"}

.html part.html
.iframe drawing.svg 50 50
.iframe page.html 50 50

\`\`\`mermaid
graph LR
  a[Node] --> b["<img src=x onerror=console.log('acted:diagram')>"]
  click a "javascript:${mark("diagram")}"
\`\`\`
`,
  "own.js": mark("script"),
  "part.html": `<script>${mark("included")}</script>`,
  "page.html": `<script>${mark("page")}</script>Framed`,
  "drawing.svg": `<svg xmlns="http://www.w3.org/2000/svg" onload="${mark("drawing")}"/>`,
};

async function actsOn(flags, options = {}) {
  const { origin } = await serveFiles(files, ["-play=false", ...flags]);
  const page = await open("about:blank", options);
  const acts = new Set();
  page.on("console", (message) => /^acted:/.test(message.text()) && acts.add(message.text().slice(6)));
  await page.goto(`${origin}/t.slide#2`);
  await page.frameLocator('[src="page.html"]').getByText("Framed").waitFor();
  await page.getByText("Link").click();
  await page.locator(".diagram").getByText("Node").click();
  const look = await page.evaluate(() => [
    getComputedStyle(document.querySelector(".painted")).color,
    document.querySelector(".kept").getBBox().width,
  ]);
  expect(look).toEqual(["rgb(1, 2, 3)", 30]);
  for (const path of ["page.html", "drawing.svg", "-/api/doc/t.slide"]) await page.goto(`${origin}/${path}`);
  return { acts: [...acts].sort(), page, origin };
}

describe.skipIf(isBrowserMissing)("an author's scripts", () => {
  const hosted = ["-hosted", "-auth", "public"];

  test("run on a laptop, but for those in a diagram", async () => {
    expect((await actsOn([])).acts).toEqual(ways.filter((way) => way !== "diagram").sort());
  });

  test("do not run when hosted, while styles and drawings stay", async () => {
    const { acts, page, origin } = await actsOn(hosted);
    expect(acts).toEqual([]);
    await page.goto(`${origin}/t.slide`);
    const loads = (src) =>
      new Promise((done) =>
        document.head.append(
          Object.assign(document.createElement("script"), {
            src,
            onload: () => done(true),
            onerror: () => done(false),
          }),
        ),
      );
    expect(await page.evaluate(loads, "/own.js")).toBe(false);
  });

  test("are stopped in the talk by the sanitiser alone", async () => {
    const { acts } = await actsOn(hosted, { bypassCSP: true });
    expect(acts.filter((way) => !["page", "drawing"].includes(way))).toEqual([]);
  });
});
