import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { isPrivateExport } from "../../server/content/private-exports.ts";
import { isUnprintable } from "../../server/export/groff/characters.ts";
import { asDraft } from "../support/documents.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent } from "../support/server.ts";
import { awkward, book, withSecrets } from "./prose-documents.ts";
import { exportFiles } from "./prose-support.ts";

function typeset(file, device = "utf8") {
  const plain = device === "utf8" || device === "ascii" ? ["-P-cbou"] : [];
  const { stdout, stderr } = spawnSync("groff", ["-ww", "-t", "-mm", `-T${device}`, ...plain, file]);
  expect(stderr.toString()).toBe("");
  return stdout;
}

const toText = (file) => typeset(file).toString().replace(/[‐−]/g, "-").replace(/\s+/g, " ");
const toPages = (file) =>
  spawnSync("pdftotext", ["-layout", "-", "-"], { input: typeset(file, "pdf"), encoding: "utf8" })
    .stdout.split("\f")
    .map((page) => page.replace(/\s+/g, " ").trim());

describe.skipIf(isMissing("groff", "mmroff", "pdftotext"))("groff", () => {
  test("sets awkward text as it was written, with no warning on any device", async () => {
    const { file, text } = await exportFiles("mm", { "a.md": awkward });
    expect(text).toMatch(/^[\n\t -~]*$/);
    const printed = toText(file);
    for (const words of [
      `A "title" with 'quotes', \\fB & <tags ]]>`,
      ".so /dev/null",
      `'br \\n[x] and \\*[y] \\" no comment[1], ~~gone~~, H_2O and a/(b^2)`,
      `1 It's a "heading" with \\code, a link[3] and @ signs[4]`,
      "Dvořák ā ğ Ω → 世界 😀",
      `.TS 'quote' \\ "double" ]]> \`tick\` ^~ T} ┌─┐`,
      "T{ _ = .TE",
      "\\^ a b T} 'x[1]",
      "• depth 29",
      "Raw paragraph",
      "left • one • two",
      "iii. third",
      "[Picture: A picture] p.png Its caption",
      "1 A note with a link (https://example.test/n) and another[2].",
      "2 Inner note.",
      "1.1 .ab in a heading",
    ])
      expect(printed).toContain(words);
    expect(printed).not.toContain("hidden");
    expect(toPages(file).join(" ")).toContain("→ [U+4E16][U+754C] [U+1F600]");
    typeset(file, "ascii");
  });

  test("has a glyph or a likeness for every character of which the export does not warn", async () => {
    const printable = Array.from({ length: 0x2800 }, (_, code) => String.fromCodePoint(0xa1 + code))
      .filter((each) => !isUnprintable(each))
      .join(" ");
    const { file, warnings } = await exportFiles("mm", { "a.md": `# ā\n\n_${printable}_\n\n\`${printable}\`\n` });
    expect(warnings).toEqual([]);
    expect(
      toPages(file)
        .join(" ")
        .match(/U\+\w+/g),
    ).toBeNull();
  });

  test("keeps a footnote for which the last page has no room", async () => {
    const lines = "line\\\n".repeat(40);
    const { file } = await exportFiles("mm", {
      "a.md": `# T\n\n${lines}end[^n]\n\n[^n]: ${"word ".repeat(200)}last\n`,
    });
    expect(toPages(file)[1]).toContain("word last");
  });

  test("sets a long document as a book", async () => {
    const { file } = await exportFiles("mm", book);
    const [title, contents, ...pages] = toPages(file);
    expect(title).toMatch(
      /^Fair Queues Ada Park.* 4 March 2026 Internet-Draft: draft-park-queues-00 Status: Standards Track/,
    );
    expect(contents.replace(/\.{3,}/g, "…")).toMatch(
      /Contents Abstract … 2 .*Part I: Basics … 4 1 Introduction … 5 2 Limits … 6 .*A Code … \d A.1 Steps/,
    );
    const text = toText(file);
    for (const words of [
      "MUST NOT starve a client Section 5 of [RFC2119]",
      "See Table 1, Figure 1, Figure 1(a), Appendix A and Section 2.",
      "Table 1: Jobs for each client",
      "day (a) By day",
      "Start Choose one: • a queue • a stack",
      "Term Its meaning. more()",
      "Step a: Join",
      "[little] John Little",
      "Example Ltd Leeds Floor 2",
    ])
      expect(text).toContain(words);
    expect(pages.at(-2)).toMatch(/Index client, 5 queue joining, \d/);
  });
});

test("names what the format cannot hold, with its line and its file", async () => {
  const source =
    "# T\n\n![Cat](cat.png)\n\nПривет\n\n<div>\n<video src=v.mp4></video></div>\n\n```mermaid\ngraph TD\n```\n";
  expect((await exportFiles("mm", { "a.md": source })).warnings).toEqual([
    "Line 3: groff cannot show this picture, so the text only names it.",
    "Line 5: The standard fonts of groff lack П р и в е and others, so a PDF shows a Unicode number for each.",
    "Line 8: groff cannot show this video, so the text only names it.",
    "Line 10: The diagram is given as its source.",
  ]);
  expect((await exportFiles("mm", book)).warnings).toEqual([
    "Line 17 of limits.md: groff cannot show this picture, so the text only names it.",
  ]);
});

test("gives a chart's numbers as a table", async () => {
  const { text } = await exportFiles("mm", {
    "a.article": "# T\n\n## S\n\n.chart bar d.csv x=Day y=Cost\n",
    "d.csv": "Day,Cost\nMon,$5\nTue,$7\n",
  });
  expect(text).toContain("\\&Mon\t\\&$5\n\\&Tue\t\\&$7\n");
});

describe.each(["mm", "xml"])("a .%s file", (extension) => {
  test("has no notes, skipped slides, answers or solutions", async () => {
    const { text, content } = await exportFiles(extension, withSecrets);
    expect(content.diagnostics).toEqual([]);
    expect(text).toMatch(/Right.*answer = 0/s);
    expect(text).not.toMatch(/SECRET|\[x\]|42;/);
  });

  test("of a draft is withheld from viewers", async () => {
    for (const isDraft of [true, false]) {
      const { content } = await exportFiles(extension, { "a.md": isDraft ? asDraft("# T\n") : "# T\n" });
      expect(isPrivateExport(`out.${extension}`, content.files)).toBe(isDraft);
    }
  });

  test("shows an error of the document, and the status is 1", async () => {
    const cwd = createTempFolder({ "a.article": "# T\n\n## S\n\n.code none.go\n\nText $\\oops$\n" });
    const { status, stderr } = await runPresent(["export", "a.article", "-o", `a.${extension}`], { cwd });
    expect(status).toBe(1);
    expect(stderr).toMatch(/a.article:5: .*none.go.*a.article:7: The formula/s);
  });
});
