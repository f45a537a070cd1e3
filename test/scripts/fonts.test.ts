import { readFileSync } from "node:fs";
import { Blob, Face } from "harfbuzzjs";
import { expect, test } from "vitest";
import decompress from "woff2-encoder/decompress";
import { parseUnicodeRanges } from "../../server/util/unicode-ranges.ts";

/** Maps each character that a browser would take from a stylesheet's Latin faces to the name of its file. */
async function listCharacters(stylesheet: string, family: string, style: string): Promise<Map<string, string>> {
  const address = new URL(`../../${stylesheet}`, import.meta.url);
  const faces = readFileSync(address, "utf8").matchAll(/url\("?([^")]+)"?\)[^}]*unicode-range:([^;}]+)/g);
  const files = new Map<string, string>();
  for (const [, url = "", ranges = ""] of faces) {
    if (!new RegExp(`${family}-latin-(?!ext).*${style}`).test(url)) continue;
    const face = new Face(new Blob(await decompress(readFileSync(new URL(url, address)))));
    const spans = parseUnicodeRanges(ranges);
    for (const point of face.collectUnicodes())
      if (spans.some(({ from, to }) => from <= point && point <= to)) files.set(String.fromCodePoint(point), url);
  }
  return files;
}

test.each([
  ["inter", "normal", "wght.css"],
  ["inter", "italic", "wght-italic.css"],
  ["jetbrains-mono", "normal", "wght.css"],
])("%s %s keeps all its characters, and has English in one file", async (family, style, original) => {
  const before = await listCharacters(`node_modules/@fontsource-variable/${family}/${original}`, family, style);
  const after = await listCharacters("dist/static/styles/talk.css", family, style);
  expect([...after.keys()].sort()).toEqual([...before.keys()].sort());
  const filesOf = (text: string) => new Set(Array.from(text, (character) => after.get(character)));
  expect(filesOf("“It’s 9–5 — ‘or so’…” • {~}").size).toBe(1);
  expect(filesOf("a¶").size).toBe(2);
});
