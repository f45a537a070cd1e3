import assert from "node:assert/strict";
import { inlineText } from "../../server/deck/plain-text.ts";
import { findAll } from "../../server/deck/walk.ts";
import { parse } from "../../server/index.ts";
import { legacyFonts } from "../../server/parse/legacy/fonts.ts";
import { Excerpt } from "../../server/parse/text/excerpt.ts";
import { Source } from "../../server/parse/text/source.ts";
import { fuzzer, textOf } from "./fuzzer.ts";
import { assertEscaped, assertShown, markup, numbered, pagesOf } from "./pages.ts";

const pieces = [..."___***```  WWab().,字粗、😀", "[[", "][", "]]", "https://", "javascript:", ...markup];
const withoutMarkers = (text: string) => text.replace(/[_*`\s]/g, "");

export const fonts = fuzzer(textOf(pieces), async (written) => {
  const { text, words } = numbered(written.replace(/[\r\n]/g, ""));
  const source = Excerpt.of(new Source(text));
  assert.equal(withoutMarkers(inlineText(legacyFonts(source))), withoutMarkers(text));

  const deck = await parse(`T\n\n* S\n\na ${text}`);
  assert.deepEqual(findAll(deck, "html"), []);
  const { slides } = await pagesOf(deck);
  assertShown(words, slides + findAll(deck, "link").map(({ url }) => url));
  assert.doesNotMatch(slides, /href="javascript:/);
  await assertEscaped(deck);
});
