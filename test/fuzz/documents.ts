import assert from "node:assert/strict";
import fc from "fast-check";
import { findAll } from "../../server/deck/walk.ts";
import { parse, plainText, tokenize } from "../../server/index.ts";
import { documents, fileEncodings, randomDocuments } from "../parse/documents.ts";
import { arbitraryText, createFuzzer } from "./fuzzer.ts";
import { assertEscaped, assertShown, markup, numberWords, renderPages } from "./pages.ts";

const files: Record<string, string> = { a: "a // HL\n<x-y> // <1>\nb OMIT\n", "b.slide": "# B\n\n## C\n\n: d\n" };
const read = (path: string) => files[path];
const lines = ["\n.play a", "\n.code -numbers a /", "\n.include b.slide", "\n.video ", "\n.iframe ", "\n.end"];
const settings = ["title: ", "by: ", "date: ", "toc: ", "css: ", "footer: ", "lang: ", "\n---\n", "\n+++\n", "Tags: "];
const noisyText = randomDocuments([
  ...markup,
  ...lines,
  ...settings,
  "<",
  "<!--",
  "-->",
  "<pre>",
  "$$",
  "\u00a0",
  "\ud83d",
]);

/** Generates a well-formed document with random text typed into it somewhere. */
const damagedDocuments = fc
  .tuple(documents, noisyText, fc.nat(), fc.nat(20))
  .map(([{ file, text }, noise, position, cut]) => {
    const at = position % text.length;
    return { file, text: text.slice(0, at) + noise.text.slice(-30) + text.slice(at + cut) };
  });

export const anyText = createFuzzer(fc.oneof(noisyText, damagedDocuments), async ({ file, text }) => {
  const deck = await parse(text, { file, read });
  assert.equal((await tokenize(text, { file })).map((token) => token.text).join(""), text);
  for (const { range } of [...findAll(deck, "paragraph"), ...findAll(deck, "problem")]) {
    assert(range.start.offset <= range.end.offset, "A range runs backwards");
  }
  await renderPages(deck);
  await assertEscaped(deck);
});

const bytes = fc.tuple(noisyText, fc.uint8Array({ maxLength: 40 }), fc.constantFrom("utf8", "utf16le", "latin1"));

export const anyBytes = createFuzzer(bytes, async ([{ file, text }, noise, encoding]) => {
  const input = Buffer.concat([Buffer.from(text, encoding), noise]);
  const deck = await parse(input, { file, read });
  assert(deck.range.end.offset <= input.length, "The document ends outside the file");
  await assertEscaped(deck);
});

export const wellFormed = createFuzzer(
  fc.tuple(documents, fileEncodings),
  async ([{ file, text, shown, noted }, { save }]) => {
    const deck = await parse(save(text).input, { file });
    const { slides, flow } = await renderPages(deck);
    assertShown(shown, slides);
    const everything = slides + flow + plainText(deck);
    assert(!noted.some((word) => everything.includes(word)), "A note is shown");
  },
);

// The prose avoids syntax that hides text: comments, notes, definitions, attributes, raw HTML and fence options.
const prose = arbitraryText([
  ...'WWWWWW\n\n\n  \t*_>-.!&"=,()字\u00a0\u2028',
  "\n\n",
  "- ",
  "1. ",
  "* ",
  "## ",
  "a`",
  "a~",
]);
const headers = fc.constantFrom<[string, string]>(
  ["a.slide", "# T\n\n## S\n\n"],
  ["a.slide", "T\n\n* S\n\n"],
  ["a.md", "# T\n\n"],
);

export const anyProse = createFuzzer(fc.tuple(headers, prose), async ([[file, header], body]) => {
  const hidingSyntax = header.startsWith("#") ? /^\.|^:|^\/\/|[[<{|$]/gm : /^[.#:]/gm;
  const { text, words } = numberWords(header + body.replace(hidingSyntax, "a"));
  const { slides, flow } = await renderPages(await parse(text, { file }));
  for (const html of [slides, flow]) assertShown(words, html);
});
