import assert from "node:assert/strict";
import fc from "fast-check";
import { findAll } from "../../server/deck/walk.ts";
import { parse } from "../../server/index.ts";
import { arbitraryText, createFuzzer } from "./fuzzer.ts";
import { assertEscaped, markup, renderPages } from "./pages.ts";

const head = "# T\n\n## S\n\n";
const files: Record<string, string> = {
  "a.js": "one\n<x-y>\n",
  "b.js": "two\n<x-y>\n",
  "t.js": "",
  "s.js": "SOLVED\n",
};
const commands = arbitraryText([
  ...markup,
  ...' \n\n\n"{}|,-:19%',
  ...["\n.morph\n", "\n.code a.js", "\n.play b.js", "\n.diff a.js b.js", "\n.poll", "\n.pause\n", "\n.qr ", " /one/"],
  ...["\n.exercise -test t.js -solution s.js a.js", "\n.exercise -hint ", "\n.columns ", "\n.column\n", "\n.end\n"],
  ...["\n- a", "\n- [x] b", "\n```js ", "\n```diff ", "\n```console\n$ ", "\n```\n", "\n## {.split", "\n.image a "],
  "\n```dot\ndigraph{",
]);

export const stageCommands = createFuzzer(commands, async (text) => {
  const deck = await parse(head + text, { read: (path) => files[path] });
  assert.doesNotMatch((await renderPages(deck)).slides, /SOLVED/);
  await assertEscaped(deck);
});

/** These are few enough that no unchanged line is left out. */
const lines = fc.array(fc.constantFrom("a", "b", "+a", "-", " b", "<x-y>"), { minLength: 1, maxLength: 9 });

export const differences = createFuzzer(fc.tuple(lines, lines), async ([before, after]) => {
  const texts: Record<string, string[]> = { old: ["(", ...before], new: [")", ...after] };
  const deck = await parse(`${head}.diff old new\n`, { read: (path) => texts[path]?.join("\n") });
  const shown = findAll(deck, "code")[0]?.lines.map(({ text }) => text) ?? [];
  const without = (sign: string) => shown.flatMap((line) => (line.startsWith(sign) ? [] : line.slice(1)));
  assert.deepEqual({ old: without("+"), new: without("-") }, texts);
  await assertEscaped(deck);
});

const output = arbitraryText([
  ...markup,
  ..."a字\r\n\n\b\t\x07;m0HJK",
  ...["\n$ ", "\\\n", "\x1b[", "\x1b[38;5;", "\x1b[38;2;", "\x1b[?1049h", "\x1b]8;;", "999999999", "\x1b[2J", "L", "b"],
]);
const size = fc.constantFrom(1, 2, 20, 0, -1, 1.5, 1e9, "9");
const event = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constantFrom(0, 0.5, 3, -1, 1e308), fc.constant("o"), output) },
  {
    weight: 1,
    arbitrary: fc.tuple(
      fc.constant(1),
      fc.constant("r"),
      size.map((each) => `${each}x2`),
    ),
  },
  { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 1 }) },
);
const cast = fc.tuple(fc.constantFrom(2, 3), size, fc.array(event, { maxLength: 5 })).map(([version, cols, events]) => {
  const header = { version, width: cols, height: 3, term: { cols, rows: 3 } };
  return { name: "a.cast", text: [header, ...events].map((line) => JSON.stringify(line)).join("\n") };
});
const session = output.map((text) => ({ name: "a.txt", text: `$ ls\n${text}` }));

export const terminals = createFuzzer(fc.oneof(cast, session), async ({ name, text }) => {
  const deck = await parse(`${head}.terminal ${name}\n`, { read: () => text });
  assert(findAll(deck, "code").length > 0 || deck.diagnostics[0]?.message.includes(name), "Nothing is shown or said");
  assert(!(await renderPages(deck)).slides.includes("\x1b"), "An escape sequence is shown");
  await assertEscaped(deck);
});
