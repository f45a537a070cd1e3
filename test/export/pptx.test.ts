import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent } from "../support/server.ts";
import { picture } from "./support.ts";

const talk = `# Q&A <"talk">\x07

## Points

- One **bold**
  - Inner [link](https://example.test/?a=1&b=2)

3. Third, [then](#data)

{lang=ar}
مرحبا

: Whisper & more

## Data

| A | B |
| --- | --: |
| $x^2$ | <b>raw</b> |

.code main.go

## Pictures {.inverted}

.image p.svg "A triangle"
.image p.svg
.image https://example.test/far.png

\`\`\`mermaid
graph LR; a --> b
\`\`\`

## Full

${Array.from({ length: 50 }, (_, line) => `- Line ${line + 1}`).join("\n")}
`;

async function exported(...flags) {
  const cwd = createTempFolder({
    "a.slide": talk,
    "p.svg": picture,
    "main.go": "func f() {\n\treturn 1 < 2 // HL\n}\n",
  });
  // With no PATH, there is no browser.
  const result = await runPresent(["export", "a.slide", "-o", "a.pptx", ...flags], { cwd, env: {} });
  const parts = Object.entries(unzipSync(readFileSync(join(cwd, "a.pptx"))));
  const files = Object.fromEntries(parts.map(([name, bytes]) => [name, strFromU8(bytes).replaceAll("\n", "")]));
  return { ...result, cwd, files, slide: (number) => files[`ppt/slides/slide${number}.xml`] };
}

test("titles, bullets, tables, code, pictures and notes are PowerPoint's own", async () => {
  const { status, stderr, files, slide } = await exported();
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^a\.slide: The picture \S+far\.png is left out.*\nNotice: .*\n$/),
  ]);
  expect(slide(1)).toMatch(/type="ctrTitle".*Q&amp;A &lt;&quot;talk&quot;&gt;/);
  expect(slide(2)).toMatch(
    /type="title".*Points.*type="body".*lvl="0".*buChar.*b="1".*bold.*lvl="1".*Inner.*startAt="3"/,
  );
  expect(slide(2).match(/rtl="1".*?<\/a:t>/g)).toEqual([expect.stringContaining("مرحبا")]);
  expect(files["ppt/slides/_rels/slide2.xml.rels"]).toMatch(/\?a=1&amp;b=2" TargetMode="External".*"slide3\.xml"/);
  expect(files["ppt/notesSlides/notesSlide2.xml"]).toContain("Whisper &amp; more");
  expect(slide(3)).toMatch(/<a:tbl>.*algn="r".*baseline="30000".*raw.*Consolas.*<a:highlight>.*<a:t> {4}<.*&lt;/);
  expect(slide(4).match(/<p:pic>/g)).toHaveLength(3);
  expect(slide(4)).toContain('descr="A triangle"');
  // The other two are the backgrounds of the title slide and the closing one.
  expect(Object.keys(files).filter((name) => name.includes("media"))).toHaveLength(4);
});

test("each piece of a morph gets a slide, and links still lead to theirs", async () => {
  const source = "# T\n\n## A\n\n.code a\n.morph\n.code b\n\n[On](#3)\n\n## B\n\nText\n";
  const cwd = createTempFolder({ "a.slide": source, a: "first", b: "second" });
  await runPresent(["export", "a.slide", "-o", "a.pptx"], { cwd, env: {} });
  const parts = unzipSync(readFileSync(join(cwd, "a.pptx")));
  const read = (name) => strFromU8(parts[`ppt/slides/${name}`]);
  expect([2, 3].map((number) => read(`slide${number}.xml`).match(/first|second/g))).toEqual([["first"], ["second"]]);
  expect(read("_rels/slide2.xml.rels")).toContain("slide4.xml");
});

test("every part is declared, every relation leads to one, and no shape leaves its slide", async () => {
  const { files } = await exported();
  for (const [name, text] of Object.entries(files)) {
    if (!/\.rels$|^\[/.test(name)) expect(files["[Content_Types].xml"]).toContain(`"/${name}"`);
    for (const [, target] of text.matchAll(/Target="([^"]+)"\/>/g))
      expect(files).toHaveProperty([posix.join(name, "../..", target)]);
    for (const [, y, height] of text.matchAll(/ y="(\d+)"\/><a:ext cx="\d+" cy="(\d+)"/g))
      if (name.includes("/slides/")) expect(Number(y) + Number(height)).toBeLessThanOrEqual(6_858_000);
  }
});

test("-notes=false leaves the notes out", async () => {
  expect(Object.values((await exported("-notes=false")).files).join()).not.toContain("Whisper");
});

test.skipIf(isMissing("soffice", "pdftotext"))("LibreOffice opens it, and shows all the text", async () => {
  const { cwd } = await exported();
  const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, "profile"))}`;
  execFileSync("soffice", [profile, "--headless", "--convert-to", "pdf", "a.pptx"], { cwd, stdio: "ignore" });
  const pages = execFileSync("pdftotext", ["a.pdf", "-"], { cwd, encoding: "utf8" }).split("\f").slice(0, -1);
  const wanted = [/Q&A/, /Points.*Inner/s, /raw.*return 1 < 2/s, /Pictures/, /Line 1\n.*Line 50/s, /Thank you/];
  expect(pages).toEqual(wanted.map((text) => expect.stringMatching(text)));
});
