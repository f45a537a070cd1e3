import { expect, test } from "vitest";
import { decodeShape, findSection, parse, ShapeError } from "../../server/index.ts";

const read = (text) => parse(text, { file: "a.md" });
const recipe = await read(
  "# Soup\n\n*Warm* food.\n\n> Good\n\n## Steps\n\n- boil\n- eat\n\n```sh\nstir\n```\nFigure: How\n",
);

test("gives each field its block", () => {
  const shape = { name: "heading", about: "paragraph", praise: "quote", part: "heading", steps: "list", how: "code" };
  expect(decodeShape(recipe, shape, { strict: true })).toEqual({
    name: "Soup",
    about: "Warm food.",
    praise: "Good",
    part: "Steps",
    steps: ["boil", "eat"],
    how: { text: "stir", language: "sh" },
  });
});

test("skips other blocks, and skips a section's title even when strict", () => {
  expect(decodeShape(recipe, { steps: "list" })).toEqual({ steps: ["boil", "eat"] });
  expect(decodeShape(findSection(recipe, "Steps"), { steps: "list", how: "code?" }, { strict: true }).how.text).toBe(
    "stir",
  );
});

test.each([
  ["a", { first: "paragraph?", second: "paragraph" }, { second: "a" }],
  ["a\n\nb", { first: "paragraph?", second: "paragraph" }, { first: "a", second: "b" }],
  ["a\n\n> q\n\nb", { first: "quote?", second: "paragraph" }, { second: "a" }],
  ["# T\n\na", { first: "paragraph?", second: "heading?" }, { first: "a" }],
  ["a\n\n## T", { first: "heading", second: "heading?" }, { first: "T" }],
])("an optional field leaves blocks for later fields: %j", async (text, shape, value) => {
  expect(decodeShape(await read(text), shape)).toEqual(value);
});

test.each([
  [
    { steps: "list", note: "quote" },
    false,
    'a.md:9: Expected a quote block for "note" after this line, but there is none.',
  ],
  [{ about: "paragraph", steps: "list" }, true, 'a.md:5: Expected a list block for "steps", but found a quote block.'],
  [{ about: "paragraph", praise: "quote" }, true, "a.md:7: Expected nothing more, but found a heading block."],
])("an error gives the line: %j", (shape, strict, message) => {
  expect(() => decodeShape(recipe, shape, { strict })).toThrow(ShapeError);
  expect(() => decodeShape(recipe, shape, { strict })).toThrow(message);
});

test("rejects an unknown kind of block", () => {
  expect(() => decodeShape(recipe, { a: "table" })).toThrow("The field a must be one of heading,");
});
