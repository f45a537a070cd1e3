import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent } from "../support/server.ts";

const overfull = Array.from({ length: 60 }, (_, line) => `- Line ${line + 1}`).join("\n");
const files = {
  "a.slide": `# Title\n\n## Steps\n\nEarly\n\n.pause\n\nLate [out](https://example.test/) [on](#3)\n\n: Whisper\n\n## Full\n\n${overfull}\n\n## Frame\n\n.iframe frame.html\n`,
  "frame.html": "Framed",
  "b.article": "# Essay\n\n## Part\n\nProse\n",
};

async function exportPdf(...args) {
  const cwd = createTempFolder(files);
  const stderr = args.at(-1) === "-handout" ? expect.stringContaining("holds the notes") : "";
  const result = await runPresent(["export", ...args, "-o", "out.pdf"], { cwd });
  // Only root gets this notice, and browser-sandbox.test.ts checks it.
  result.stderr = result.stderr.replace(/^Notice: the browser runs without its sandbox.*\n/, "");
  expect(result).toMatchObject({ status: 0, stderr });
  const read = (program, ...more) => execFileSync(program, more, { cwd, encoding: "utf8" });
  const xml = read("pdftohtml", "-xml", "-stdout", "-i", "out.pdf");
  return {
    xml,
    pages: read("pdftotext", "out.pdf", "-").split("\f").slice(0, -1),
    info: read("pdfinfo", "out.pdf"),
    bookmarks: Array.from(xml.matchAll(/<item page="(\d+)">(.*?)</g), ([, page, title]) => `${page} ${title}`),
  };
}

describe.skipIf(isMissing("chromium", "pdftotext"))("a PDF", () => {
  test("has a page for each slide, with all its text, links, bookmarks and tags", async () => {
    const { pages, info, bookmarks, xml } = await exportPdf("a.slide");
    const expected = [/Title/, /Early\s+Late/, /Line 1\n.*Line 60/s, /Framed/, /Thank you/];
    expect(pages).toEqual(expected.map((text) => expect.stringMatching(text)));
    expect(pages.join()).not.toMatch(/Whisper|Overfull/);
    expect(bookmarks).toEqual(["1 Title", "2 Steps", "3 Full", "4 Frame", "5 Thank you"]);
    expect(info).toMatch(/Tagged: +yes/);
    expect(xml).toMatch(/href="https:\/\/example\.test\/".*href="out\.html#3"/s);
  });

  test("has a page for each step with -steps", async () => {
    const { pages, bookmarks } = await exportPdf("a.slide", "-steps");
    expect(pages.map((text) => /Late/.test(text))).toEqual([false, false, true, false, false, false]);
    expect(bookmarks.slice(1, 3)).toEqual(["2 Steps", "4 Full"]);
  });

  test("has the notes under their slide with -handout", async () => {
    const { pages, info } = await exportPdf("a.slide", "-handout");
    expect(pages.map((text) => /Late.*Whisper/s.test(text))).toEqual([false, true, false, false, false]);
    expect(info).toContain("(A4)");
  });

  test("is a handout for the audience with -per-page, in which a frame scales with its slide", async () => {
    const { pages, info, xml } = await exportPdf("a.slide", "-handout", "-per-page", "3");
    expect(pages).toEqual(
      [/Late.*Line 60.*1 ?\/ ?2/s, /Framed.*Thank you.*2 ?\/ ?2/s].map((text) => expect.stringMatching(text)),
    );
    expect(pages.join()).not.toContain("Whisper");
    expect(info).toContain("(A4)");
    const measure = (side, text) => Number(new RegExp(`${side}="(\\d+)"[^>]*>(<b>)?${text}<`).exec(xml)[1]);
    // The frame's line is 18 units high, and the heading 126 wide. Poppler can only guess the height of a variable font.
    expect(measure("height", "Framed") / measure("width", "Frame")).toBeCloseTo(18 / 126, 1.2);
  });

  test("of an article is continuous text", async () => {
    const { pages, bookmarks } = await exportPdf("b.article");
    expect(pages).toEqual([expect.stringMatching(/Essay.*Prose/s)]);
    expect(bookmarks.join()).toMatch(/Essay.*Part/);
  });
});

test.runIf(process.platform === "linux")("with no browser it says so, and writes nothing", async () => {
  const cwd = createTempFolder(files);
  const { status, stderr } = await runPresent(["export", "a.slide", "-o", "out.pdf"], { cwd, env: { PATH: cwd } });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^present: This needs Chrome, Chromium or Edge.*\n$/)]);
  expect(existsSync(join(cwd, "out.pdf"))).toBe(false);
});
