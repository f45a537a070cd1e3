import assert from "node:assert/strict";
import fc from "fast-check";
import { findAll } from "../../server/deck/walk.ts";
import { parse, plainText, tokenize } from "../../server/index.ts";
import { documents, jumbles, savings } from "../parse/documents.ts";
import { fuzzer, textOf } from "./fuzzer.ts";
import { assertEscaped, assertShown, markup, numbered, pagesOf } from "./pages.ts";

const files: Record<string, string> = { a: "a // HL\n<x-y> // <1>\nb OMIT\n", "b.slide": "# B\n\n## C\n\n: d\n" };
const read = (path: string) => files[path];
const lines = ["\n.play a", "\n.code -numbers a /", "\n.include b.slide", "\n.video ", "\n.iframe ", "\n.end"];
const settings = ["title: ", "by: ", "date: ", "toc: ", "css: ", "footer: ", "lang: ", "\n---\n", "\n+++\n", "Tags: "];
const damage = jumbles([...markup, ...lines, ...settings, "<", "<!--", "-->", "<pre>", "$$", "\u00a0", "\ud83d"]);

/** A well-formed document with a jumble typed into it somewhere. */
const damaged = fc.tuple(documents, damage, fc.nat(), fc.nat(20)).map(([{ file, text }, jumble, place, cut]) => {
  const at = place % text.length;
  return { file, text: text.slice(0, at) + jumble.text.slice(-30) + text.slice(at + cut) };
});

export const anyText = fuzzer(fc.oneof(damage, damaged), async ({ file, text }) => {
  const deck = await parse(text, { file, read });
  assert.equal((await tokenize(text, { file })).map((token) => token.text).join(""), text);
  for (const { range } of [...findAll(deck, "paragraph"), ...findAll(deck, "problem")]) {
    assert(range.start.offset <= range.end.offset, "A range runs backwards");
  }
  await pagesOf(deck);
  await assertEscaped(deck);
});

const bytes = fc.tuple(damage, fc.uint8Array({ maxLength: 40 }), fc.constantFrom("utf8", "utf16le", "latin1"));

export const anyBytes = fuzzer(bytes, async ([{ file, text }, noise, encoding]) => {
  const input = Buffer.concat([Buffer.from(text, encoding), noise]);
  const deck = await parse(input, { file, read });
  assert(deck.range.end.offset <= input.length, "The document ends outside the file");
  await assertEscaped(deck);
});

export const wellFormed = fuzzer(fc.tuple(documents, savings), async ([{ file, text, shown, noted }, { save }]) => {
  const deck = await parse(save(text).input, { file });
  const { slides, flow } = await pagesOf(deck);
  assertShown(shown, slides);
  const everything = slides + flow + plainText(deck);
  assert(!noted.some((word) => everything.includes(word)), "A note is shown");
});

// Without what hides text by design: comments, notes, definitions, attributes, raw HTML and a fence's options.
const prose = textOf([...'WWWWWW\n\n\n  \t*_>-.!&"=,()字\u00a0\u2028', "\n\n", "- ", "1. ", "* ", "## ", "a`", "a~"]);
const openings = fc.constantFrom<[string, string]>(
  ["a.slide", "# T\n\n## S\n\n"],
  ["a.slide", "T\n\n* S\n\n"],
  ["a.md", "# T\n\n"],
);

export const anyProse = fuzzer(fc.tuple(openings, prose), async ([[file, opening], body]) => {
  const hides = opening.startsWith("#") ? /^\.|^:|^\/\/|[[<{|$]/gm : /^[.#:]/gm;
  const { text, words } = numbered(opening + body.replace(hides, "a"));
  const { slides, flow } = await pagesOf(await parse(text, { file }));
  for (const html of [slides, flow]) assertShown(words, html);
});
