import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { serveFiles } from "../support/server.ts";

const openPage = useBrowser();

/** Returns a script that logs its name, so that a test can tell which kinds of script have run. */
const logName = (name) => `console.log('ran:${name}')`;
const scriptNames = ["raw", "handler", "link", "included", "drawing", "diagram", "page", "script", "attribute"];
const files = {
  "t.slide": `# Talk

## One

<script>${logName("raw")}</script>
<script src="own.js"></script>
<img src=x onerror="${logName("handler")}">
<a id="link" href="javascript:${logName("link")}">Link</a>
<style>.painted { color: rgb(1, 2, 3) }</style>
<svg width="30" height="20"><rect class="kept" width="30" height="20"/></svg><b class="painted">Painted</b>

![](x){onerror="${logName("attribute")}"}

.html part.html
.iframe drawing.svg 50 50
.iframe page.html 50 50

\`\`\`mermaid
graph LR
  a[Node] --> b["<img src=x onerror=console.log('ran:diagram')>"]
  click a "javascript:${logName("diagram")}"
\`\`\`
`,
  "own.js": logName("script"),
  "part.html": `<script>${logName("included")}</script>`,
  "page.html": `<script>${logName("page")}</script>Framed`,
  "drawing.svg": `<svg xmlns="http://www.w3.org/2000/svg" onload="${logName("drawing")}"/>`,
};

/** Opens the talk and the files that it embeds, and returns in `executed` the names of the scripts that ran. */
async function findExecutedScripts(flags, options = {}) {
  const { origin } = await serveFiles(files, ["-play=false", ...flags]);
  const page = await openPage("about:blank", options);
  const executed = new Set();
  page.on("console", (message) => /^ran:/.test(message.text()) && executed.add(message.text().slice("ran:".length)));
  await page.goto(`${origin}/t.slide#2`);
  await page.frameLocator('[src="page.html"]').getByText("Framed").waitFor();
  await page.getByText("Link").click();
  await page.locator(".diagram").getByText("Node").click();
  const colorAndWidth = await page.evaluate(() => [
    getComputedStyle(document.querySelector(".painted")).color,
    document.querySelector(".kept").getBBox().width,
  ]);
  expect(colorAndWidth).toEqual(["rgb(1, 2, 3)", 30]);
  for (const path of ["page.html", "drawing.svg", "-/api/doc/t.slide"]) await page.goto(`${origin}/${path}`);
  return { executed: [...executed].sort(), page, origin };
}

describe.skipIf(isBrowserMissing)("an author's scripts", () => {
  const hosted = ["-hosted", "-auth", "public"];

  test("run on a laptop, except for those in a diagram", async () => {
    expect((await findExecutedScripts([])).executed).toEqual(scriptNames.filter((name) => name !== "diagram").sort());
  });

  test("do not run when hosted, while styles and drawings stay", async () => {
    const { executed, page, origin } = await findExecutedScripts(hosted);
    expect(executed).toEqual([]);
    await page.goto(`${origin}/t.slide`);
    const canLoadScript = (src) =>
      new Promise((done) =>
        document.head.append(
          Object.assign(document.createElement("script"), {
            src,
            onload: () => done(true),
            onerror: () => done(false),
          }),
        ),
      );
    expect(await page.evaluate(canLoadScript, "/own.js")).toBe(false);
  });

  test("are removed from the talk by the sanitiser, even without a content security policy", async () => {
    const { executed } = await findExecutedScripts(hosted, { bypassCSP: true });
    expect(executed.filter((name) => !["page", "drawing"].includes(name))).toEqual([]);
  });
});
