import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";
import { picture, reloadAndRecordRequests, snippet } from "./support.ts";

const files = {
  "a.slide": `---\ncss: css/own.css\ntheme: dark\n---\n# Привет\n\n## One\n\n.background p.svg\n.image p.svg\n.play main.js\n\n: SECRETNOTE\n\n## Two\n\n$x^2$ \`</script>\`\n\n.iframe frame.html\n`,
  "a.slide.recording": snippet.recording,
  "main.js": snippet["main.js"],
  "css/own.css": '@import "more.css"; h1 { background: url(../p.svg) }',
  "css/more.css": '@import "own.css"; h2 { color: rgb(1, 2, 3) !important }',
  "frame.html": '<img src="p.svg">Framed',
  "p.svg": picture,
};

async function exportHtml(source, flags = []) {
  const out = join(createTempFolder(), "out.html");
  const result = await runPresent(["export", "a.slide", "-o", out, ...flags], { cwd: createTempFolder(source) });
  return { ...result, out, html: readFileSync(out, "utf8") };
}

const open = useBrowser();

test.skipIf(isBrowserMissing)("one file holds pictures, styles, fonts, frames and recordings", async () => {
  const { out, status, stderr } = await exportHtml(files);
  expect([status, stderr]).toEqual([0, ""]);
  const page = await open(`${pathToFileURL(out)}#2`, { offline: true });
  const requests = await reloadAndRecordRequests(page);
  await page.getByRole("button", { name: "Run" }).click();
  await page.locator(".output-text").getByText("live").waitFor();
  await page.getByRole("button", { name: "Recording" }).click();
  await page.getByText("replayed").waitFor();
  expect(await page.locator(".current img").evaluate((image) => image.naturalWidth)).toBe(40);
  expect(await page.locator(".current h2").evaluate((title) => getComputedStyle(title).color)).toBe("rgb(1, 2, 3)");
  await page.keyboard.press("ArrowRight");
  await page.frameLocator("main iframe").getByText("Framed").waitFor();
  expect(requests.filter(({ url, failed }) => failed || !/^(data|blob):|out\.html/.test(url))).toEqual([]);
  const fonts = await page.evaluate(async () =>
    [...(await document.fonts.ready)].map(({ unicodeRange }) => unicodeRange),
  );
  // Cyrillic is there for the title, and Greek is left out.
  expect([/U\+400-/.test(fonts), /U\+370-/.test(fonts)]).toEqual([true, false]);
});

test("the fonts have all of Latin-1, which a snippet may print and a style may make of small letters", async () => {
  const { html } = await exportHtml({ "a.slide": "# T\n\n## S\n\nPlain\n" });
  const faces = html.match(/@font-face\{[^}]*\}/g).filter((face) => /unicode-range:U\+A1-/i.test(face));
  expect(faces.map((face) => /Inter|JetBrains/.exec(face)?.[0]).sort()).toEqual(["Inter", "Inter", "JetBrains"]);
});

test("notes are left out unless asked for", async () => {
  expect((await exportHtml(files)).html).not.toContain("SECRETNOTE");
  expect((await exportHtml(files, ["-notes"])).html).toContain("SECRETNOTE");
});

test("files that cannot be inlined are reported, and private files are never inlined", async () => {
  const text = "# T\n\n## S\n\n![](https://example.test/a.png) ![](none.png) ![](.env) ![](a.slide)\n\n: SECRET\n";
  const { stderr, html } = await exportHtml({ "a.slide": text, ".env": "SECRET" });
  for (const name of ["https://example.test/a.png is on another site", "no file none.png", "no file .env"])
    expect(stderr).toContain(name);
  expect(html).toContain('src=".env"');
  expect(html).toContain('src="a.slide"');
});

test.each([
  ["a.slide", /Give -o a file/],
  ["a.slide -o a.docx", /\.html, \.pdf/],
  ["a.slide -o a.html -steps", /-steps is not for \.html/],
  [". -o a.html", /present build/],
  ["b.slide -o a.html", /no folder or file b\.slide/],
])("export %s is a usage error", async (line, message) => {
  const result = await runPresent(["export", ...line.split(" ")], { cwd: createTempFolder(files) });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("a file that the document uses is never overwritten, and notes that would be published get a notice", async () => {
  const cwd = createTempFolder({
    "a.slide": "# T\n\n## S\n\n.html a.html\n\n[b](b.slide)\n\n: note\n",
    "a.html": "mine",
  });
  expect((await runPresent(["export", "a.slide", "-o", "a.html"], { cwd })).status).toBe(2);
  expect(readFileSync(join(cwd, "a.html"), "utf8")).toBe("mine");
  const { stderr } = await runPresent(["export", "a.slide", "-o", "b.html", "-notes"], { cwd });
  expect(stderr).toMatch(/link to b\.slide leads nowhere.*b\.html holds the notes/s);
});
