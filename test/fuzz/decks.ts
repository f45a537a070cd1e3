import assert from "node:assert/strict";
import fc from "fast-check";
import { type DialectName, dialectNames } from "../../server/deck/deck.ts";
import { findAll } from "../../server/deck/walk.ts";
import { plainText } from "../../server/index.ts";
import { parseDocument } from "../../server/parse/document.ts";
import { arbitraryText, createFuzzer } from "./fuzzer.ts";
import { renderPages } from "./pages.ts";

const common = [
  ..."\n\n\n  a*_[](){}|$:\"'\\<>",
  ...["\n\n", "\n---\n", "\n# ", "\n- ", "\n> ", "<div>", "</div>", "<!--", "-->", "$$", "![a](b)", "<script>"],
  ...["<style>", "</style>", "@import 'a';", "a{b:c}", "\n|a|\n|-|\n", "[^a]", "\n[^a]: "],
];
const code = ["`", "\n```", "\n````", "\n~~~"];
const syntax: Record<DialectName, string[]> = {
  marp: [
    ...["<!-- _class: a -->", "<!-- header: ", "<!-- headingDivider: 1 -->", "<!-- fit -->", "<!-- size: 4:3 -->"],
    ...["![bg left:", "![w:", "<style scoped>", "\n* ", "\n1) ", ":tada:", "<!-- theme: gaia -->"],
  ],
  reveal: [
    ...["\n--\n", "\nNote:", '<aside class="notes">', "</aside>", "<!-- .element: ", "<!-- .slide: ", " [1|2]"],
    ...['class="fragment" ', "data-auto-animate ", 'data-background="', "data-fragment-index=", "<pre><code>"],
  ],
  slidev: [
    ...["\n---\nlayout: two-cols\n---\n", "\n---\nsrc: a.md\n---\n", "\n::right::\n", "<v-clicks>", "</v-clicks>"],
    ...["<p v-click=", "<p v-if=", "<Toc/>", "<v-switch>", "<template #1>", "{{", "}}", "{.a}", "\n<<< a", "\n::a\n"],
    ...["md magic-move\n", "ts {1|2}\n", "@apply p-2;", "<Arrow x1=", "<p v-mark>"],
  ],
};
/** Each ends the slide that it follows with a note, and adds a hidden slide if the tool has those. */
const secrets: Record<DialectName, string> = {
  marp: "\n\n<!-- SECRET -->\n",
  reveal: '\n\nNote: SECRET\n---\n<!-- .slide: data-visibility="hidden" -->\nSECRET\n',
  slidev: "\n\n<!-- SECRET -->\n\n---\nhide: true\n---\n\nSECRET\n",
};

// An open fence rightly shows what follows it as code, so code comes only after the secrets.
const inputs = fc.oneof(
  ...dialectNames.map((format) => ({
    // Each Slidev deck sets up UnoCSS, and takes several times as long.
    weight: format === "slidev" ? 1 : 2,
    arbitrary: fc.record({
      format: fc.constant(format),
      before: arbitraryText([...common, ...syntax[format]]),
      after: arbitraryText([...common, ...code, ...syntax[format]]),
    }),
  })),
);

export const decks = createFuzzer(inputs, async ({ format, before, after }) => {
  const text = `---\nmdc: true\n---\n\n# T\n\n${before}${secrets[format]}\n---\n\n${after}`;
  const deck = await parseDocument(text, { file: "a.md", format });
  for (const { range } of [...findAll(deck, "section"), ...findAll(deck, "paragraph")])
    assert(range.start.offset <= range.end.offset, "A range runs backwards");
  const { slides, flow } = await renderPages(deck);
  assert.doesNotMatch(slides + flow + plainText(deck) + deck.look?.css, /SECRET/);
});
