import assert from "node:assert/strict";
import { inlineText } from "../../server/deck/plain-text.ts";
import { findAll } from "../../server/deck/walk.ts";
import { parse } from "../../server/index.ts";
import { parseLegacyFonts } from "../../server/parse/legacy/fonts.ts";
import { Excerpt } from "../../server/parse/text/excerpt.ts";
import { SourceText } from "../../server/parse/text/source.ts";
import { arbitraryText, createFuzzer } from "./fuzzer.ts";
import { assertEscaped, assertShown, markup, numberWords, renderPages } from "./pages.ts";

const pieces = [..."___***```  WWab().,字粗、😀", "[[", "][", "]]", "https://", "javascript:", ...markup];
const withoutMarkers = (text: string) => text.replace(/[_*`\s]/g, "");

export const fonts = createFuzzer(arbitraryText(pieces), async (written) => {
  const { text, words } = numberWords(written.replace(/[\r\n]/g, ""));
  const source = Excerpt.of(new SourceText(text));
  assert.equal(withoutMarkers(inlineText(parseLegacyFonts(source))), withoutMarkers(text));

  const deck = await parse(`T\n\n* S\n\na ${text}`);
  assert.deepEqual(findAll(deck, "html"), []);
  const { slides } = await renderPages(deck);
  assertShown(words, slides + findAll(deck, "link").map(({ url }) => url));
  assert.doesNotMatch(slides, /href="javascript:/);
  await assertEscaped(deck);
});
