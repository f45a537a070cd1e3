import assert from "node:assert/strict";
import fc from "fast-check";
import { parse, tokenize, walk } from "../../server/index.ts";
import { arbitraryText, createFuzzer } from "./fuzzer.ts";
import { assertEscaped, assertShown, markup, numberWords, renderPages } from "./pages.ts";

const head = '%%%\ntitle = "T"\nipr = "none"\n%%%\n\n';
const titleBlocks = fc.constantFrom(
  head,
  '% title = "<x-y>"\n% [[author]]\n% fullname = "<x-y>"\n\n',
  "{mainmatter}\n",
);

const noise = arbitraryText([
  ...markup,
  ...["\n.so x", "\n'so x"],
  ..."a|=-:;, \t\n\n\n\\`*[](){}",
  ...["\n{mainmatter}\n", "\n{backmatter}\n", "\n.# ", "\n-# ", "\n# ", "\n!---\n", "\nF> ", "\nFigure: ", "\nTable: "],
  ...[
    "\n{{part/b.md}}",
    "\n{{../a.md}}",
    "\n<{{part/b.md}}",
    "[1,2]",
    "[/a/,]",
    '[prefix="> "]',
    "\n* ",
    "\n> ",
    "\n: ",
  ],
  ...["\na|b\n-|-\n", "\n===|===\n", "\n|---\n", "||", "\na.  ", "\nii)  ", '\n{type="%c<x-y>"}\n1. ', "{#a}", "(#a)"],
  ...["[@", "[@!RFC1", "[@?a, ", "[-@a]", '\n<reference anchor="a">', "<title>", "</reference>", "(!", "^[", "<<1>>"],
]);

export const longDocuments = fc
  .tuple(titleBlocks, noise, noise)
  .map(([titleBlock, body, part]): Record<string, string> => ({ "a.md": titleBlock + body, "part/b.md": part }));

export const anyLongText = createFuzzer(longDocuments, async (files) => {
  const text = files["a.md"] ?? "";
  const deck = await parse(text, { file: "a.md", read: (path) => files[path] });
  assert.equal((await tokenize(text, { file: "a.md" })).map((token) => token.text).join(""), text);
  walk(deck, ({ range: { start, end, file = "a.md" } }) => {
    assert(start.offset <= end.offset && end.offset <= (files[file]?.length ?? -1), "A range leaves its file");
  });
  await renderPages(deck);
  await assertEscaped(deck);
});

const blocks = fc.constantFrom(
  ...[
    "W",
    "# W",
    ".# W",
    "-# W",
    "{backmatter}",
    "a.  W\nb.  W\n\n    W",
    "I.  W\nII.  W",
    "W\n: W\n\n    * W",
    "W^[W]",
  ],
  ...[
    "!---\nW\n!---\nFigure: W",
    "F> W\nF>\nF>     W",
    "W|W\n-|-\nW||\n=|===\nW|W\nTable: W",
    "---|---\nW|W",
    "{{b.md}}",
  ],
  ...["|---\n|W|W\n|-|-\n|W|* W\n| |* W\n|---\n| |W", "[@RFC1, W]"],
);

export const anyLongBlocks = createFuzzer(fc.array(blocks, { maxLength: 12 }), async (parts) => {
  const { text, words } = numberWords(head + parts.join("\n\n"));
  const deck = await parse(text, { file: "a.md", read: () => "## B\n\nb\n" });
  assert.deepEqual(deck.diagnostics, []);
  const { slides, flow } = await renderPages(deck);
  for (const html of [slides, flow]) assertShown(words, html);
});
