import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isBook } from "../../server/deck/book.ts";
import { parse } from "../../server/index.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent } from "../support/server.ts";

const filler = (paragraphs: number) => `${"Jobs wait in a line for a server. ".repeat(9)}\n\n`.repeat(paragraphs);
const chapters = (count: number, paragraphs: number) => `## Chapter\n\n${filler(paragraphs)}`.repeat(count);

test.each([
  ["a short article", "a.article", `# T\n\n${chapters(3, 30)}`, false],
  ["a long article", "a.article", `# T\n\n${chapters(3, 34)}`, true],
  ["a long article with two sections", "a.article", `# T\n\n${chapters(2, 60)}`, false],
  ["a short specification", "a.md", "# T\n\n{mainmatter}\n\n## One\n", true],
  ["a long talk", "a.slide", `# T\n\n${chapters(3, 34)}`, false],
])("whether %s is a book", async (_, file, source, expected) => {
  expect(isBook(await parse(source, { file }))).toBe(expected);
});

const book = `%%%
title = 'Fair "Queues"'
theme = "dark"
[[author]]
fullname = "Ada Park"
%%%

.# Preface

Lemur(!lemur) waits.

{mainmatter}

-# Theory

# Größe of a queue, and why a heading that wraps keeps its spaces

Zebra(!zebra) has a note.^[Okapi(!okapi) is in the note.]

${filler(13)}Zebra(!!zebra) again, and zebra(!zebra) twice.

## Deep {#deep/(x)}

${filler(12)}

# Wide

\`\`\`
start ${"-".repeat(90)} finish
\`\`\`

|${" Unbreakable |".repeat(9)} Rightmost |
|${"-|".repeat(10)}
`;

describe.skipIf(isMissing("chromium", "pdftotext"))("a book's PDF", () => {
  test("has the pages that its contents, its index and its bookmarks name", async () => {
    const cwd = createTempFolder({ "book.md": book });
    expect(await runPresent(["export", "book.md", "-o", "out.pdf"], { cwd })).toMatchObject({ status: 0 });
    const read = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, encoding: "utf8" });
    const texts = read("pdftotext", "-layout", "out.pdf", "-").split("\f").slice(0, -1);
    const pages = texts.map((text) => text.replace(/\s+/g, " ").trim());
    expect(pages).toEqual(
      [
        /^Fair "Queues" Ada Park$/,
        /^Contents Preface iii I Theory 1 1 Größe .* 2 1\.1 Deep 3 2 Wide 5 Index 6 ii$/,
        /^Preface Lemur waits\. iii$/,
        /^P ?A ?R ?T I Theory$/,
        /^1 Größe .* Zebra has a note.* 2$/,
        /^Fair "Queues" 1 Größe of a queue.*… .*Zebra again.* 1\.1 Deep .* 3$/,
        /^Fair "Queues" 1 Größe .* Okapi is in the note\. 4$/,
        /^2 Wide start -{90} finish .* Rightmost 5$/,
        /^Index .* 6$/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(texts[7]).toMatch(/start -+ finish/);
    expect(pages[8]?.match(/[a-z]+(, \w+)+/g)?.sort()).toEqual(["lemur, iii", "okapi, 4", "zebra, 2, 3"]);

    const xml = read("pdftohtml", "-xml", "-stdout", "-i", "out.pdf");
    expect(Array.from(xml.matchAll(/<item page="(\d+)">(.*?)</g), ([, page, title]) => `${page} ${title}`)).toEqual([
      "1 Fair &#34;Queues&#34;",
      "2 Contents",
      "3 Preface",
      "4 Part I Theory",
      "5 1 Größe of a queue, and why a heading that wraps keeps its spaces",
      "6 1.1 Deep",
      "8 2 Wide",
      "9 Index",
    ]);
    expect(xml).toMatch(/href="out\.html#6">[^<]*Deep/);
    // The dark theme's text has become dark, since the paper is white.
    expect(xml).toMatch(/color="#2[12]283\d"/);
    expect(readFileSync(join(cwd, "out.pdf"), "latin1")).toContain("/Nums [0 <</S /r>> 3 <</S /D>>]");
  });
});
