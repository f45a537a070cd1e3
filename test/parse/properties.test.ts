import fc from "fast-check";
import { expect, test } from "vitest";
import { childLists, findAll } from "../../server/deck/walk.ts";
import { parse, plainText, render, tokenize } from "../../server/index.ts";
import { documents, fileEncodings, randomDocuments } from "./documents.ts";
import { renderSlides } from "./support.ts";

const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) };
const assertProperty = (...args) => fc.assert(fc.asyncProperty(...args), runs);

function expectNested(parent) {
  for (const node of [...childLists(parent).flat(), ...(parent.notes ?? [])]) {
    const offsets = [parent.range.start, node.range.start, node.range.end, parent.range.end].map(
      ({ offset }) => offset,
    );
    expect(offsets, `${node.type} in ${parent.type}`).toEqual(offsets.toSorted((a, b) => a - b));
    expectNested(node);
  }
}

test("ranges nest and point at their source text, in any encoding", () =>
  assertProperty(documents, fileEncodings, async ({ file, text }, { save, slice }) => {
    const { input } = save(text);
    const deck = await parse(input, { file });
    expectNested(deck);
    const links = findAll(deck, "link").filter(({ url }) => url.startsWith("#"));
    const generated = new Set(findAll(links, "text"));
    for (const node of findAll(deck, "text").filter((each) => !generated.has(each))) {
      const written = slice(input, node.range);
      expect(written.match(/w\d+z/g)).toEqual(node.value.match(/w\d+z/g));
      // Escapes, entities and smart punctuation make a node's value differ from its source.
      if (!/[\r\n&\\"(*-]/.test(written + node.value)) expect(written).toBe(node.value);
      const { line, column } = node.range.start;
      expect(text.split("\n")[line - 1].slice(column - 1, column)).toBe(written.charAt(0).replace(/[\r\n]/, ""));
    }
  }));

test("any text parses to plain data with ranges inside the file, and renders", () =>
  assertProperty(randomDocuments(["<", "<b>", "<!--", "-->"]), async ({ file, text }) => {
    const deck = await parse(text, { file });
    expect(JSON.parse(JSON.stringify(deck))).toEqual(deck);
    for (const { range } of ["text", "paragraph", "section", "problem"].flatMap((type) => findAll(deck, type))) {
      expect(range.start.offset <= range.end.offset && range.end.offset <= text.length).toBe(true);
    }
    expect((await renderSlides(deck)).every((slide) => slide.endsWith("</article>"))).toBe(true);
  }));

test("tokens add up to the file, and each has the text of its range", () =>
  assertProperty(
    fc.oneof(documents, randomDocuments(["<b>"])),
    fileEncodings,
    async ({ file, text }, { save, slice }) => {
      const { input, written } = save(text.replaceAll("\0", ""));
      const tokens = await tokenize(input, { file });
      expect(tokens.map((token) => token.text).join("")).toBe(written);
      expect(tokens.map(({ range }) => slice(input, range))).toEqual(tokens.map((token) => token.text));
    },
  ));

test("no text is lost, and no note is shown", () =>
  assertProperty(documents, async ({ file, text, shown, noted }) => {
    const deck = await parse(text, { file });
    const slides = (await renderSlides(deck)).join("");
    expect(shown.filter((word) => !slides.includes(word))).toEqual([]);
    const everything = slides + (await render(deck)) + plainText(deck);
    expect(noted.filter((word) => everything.includes(word))).toEqual([]);
  }));

test("only raw HTML is ever markup", () =>
  assertProperty(randomDocuments(["<x-y>", '"><x-y>', "<x-y a='", "&lt;x-y&gt;"]), async ({ file, text }) => {
    const deck = await parse(text, { file });
    for (const html of findAll(deck, "html")) html.type = "text";
    expect((await renderSlides(deck)).join("") + (await render(deck))).not.toContain("<x-y");
  }));
