import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  createLocator,
  identifySnippets,
  locateSnippet,
  matchSnippets,
} from "../../static/src/code/snippet-identity.ts";
import { findSuccessor, matchSlides } from "../../static/src/live/match-slides.ts";

/** Reads slides from a text such as `Title: its words | Next: more`. */
const slides = (talk: string) => talk.split(" | ").map((text) => ({ title: text.split(":")[0] ?? "", text }));

describe("slides are found again", () => {
  test.each([
    ["among those of one title", "A: 1 | A: 2 | A: 3", "A: 0 | A: 1 | A: 2 | A: 3", [1, 2, 3]],
    ["when one is edited and one added", "A: red fox | A: old hen", "A: new | A: red fox ran | A: old hen", [1, 2]],
    ["when they are moved", "A: 1 | B: 2 | C: 3", "C: 3 | A: 1 | B: 2", [1, 2, 0]],
    ["under a new title", "A: one two three | B: 2", "B: 2 | Z: one two three", [1, 0]],
    ["when rewritten in place", "A: 1 | B: 2 | C: 3", "N: 0 | A: 1 | X: 9 | C: 3", [1, 2, 3]],
    ["by their neighbours when equal", "S: x | A: 1 | S: x | B: 2", "A: 1 | S: x | B: 2", [undefined, 0, 1, 2]],
    ["but not in one added elsewhere", "A: 1 | B: 2 | C: 3", "A: 1 | C: 3 | D: 4", [0, undefined, 1]],
  ])("%s", (_, before, after, matches) => expect(matchSlides(slides(before), slides(after))).toEqual(matches));

  test("or give way to the slide after them", () => {
    expect([0, 2].map((index) => findSuccessor([undefined, 0, undefined, 1], index))).toEqual([0, 1]);
  });

  test("in any order, and no two in the same place", () => {
    const talk = fc.array(fc.constantFrom("A: 1", "A: 2", "A: 1 2", "B: 1", ": 3"), { minLength: 1 });
    const property = fc.property(talk, talk, (before, after) => {
      const matches = matchSlides(slides(before.join(" | ")), slides(after.join(" | ")));
      const found = matches.filter((to) => to !== undefined);
      expect(new Set(found).size).toBe(found.length);
      for (const text of before) {
        const count = (list: string[]) => list.filter((each) => each === text).length;
        const kept = before.filter((each, from) => each === text && after[matches[from] ?? -1] === text);
        expect(kept.length).toBe(Math.min(count(before), count(after)));
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

const code = (text: string, title = "T", file = "", context = title) => ({ text, title, file, context });
const [main, helper] = ["func main() { greet(world) }", "func helper(n int) int { return n }"];

describe("a snippet is found again, in an open page and after a reload,", () => {
  test.each([
    ["under a new title", [code("a")], [code("b"), code("a", "U")], 1],
    ["in a renamed file", [code(main, "T", "a.go")], [code(helper, "T", "c.go"), code(main, "T", "b.go")], 1],
    ["as one of two copies", [code("a", "U"), code("a")], [code("a", "V"), code("a"), code("a", "U")], 2],
    ["as a copy under one title", [code("a", "T", "", "2")], [code("a", "T", "", "1"), code("a", "T", "", "2")], 1],
    ["with wholly new lines", [code("a"), code("b", "U")], [code("b", "U"), code("z")], 1],
    [
      "when two parts of its file change and swap",
      [code(main, "T", "a.go"), code(helper, "T", "a.go")],
      [code(`${helper} // 1`, "T", "a.go"), code(`${main} // 2`, "T", "a.go")],
      1,
    ],
    ["when it is moved and changed", [code(main)], [code(helper, "U"), code(`${main} // 2`, "V")], 1],
    [
      "but not in another part of its file",
      [code(main, "T", "a.go"), code(helper, "T", "a.go")],
      [code(helper, "T", "a.go")],
      undefined,
    ],
    ["but not in its copy on another slide", [code("a"), code("a", "U")], [code("a", "U")], undefined],
    ["but not in unrelated code", [code(main)], [code(helper, "U")], undefined],
  ])("%s", (_, before, after, index) => {
    expect(matchSnippets(before, after)[0]).toBe(index);
    const [old, fresh] = [identifySnippets(before), identifySnippets(after)];
    expect(locateSnippet(createLocator(old[0], old), fresh)).toBe(fresh[index ?? -1]);
  });
});

test("ids differ within a page, and outlast changes around a snippet", () => {
  const ids = (...list) => identifySnippets(list).map(({ id }) => id);
  const [first, second, third] = ids(code("a"), code("a"), code("a", "T", "a.go"));
  expect(new Set([first, second, third]).size).toBe(3);
  expect(ids(code("b"), code("a", "U"), code("a", "V")).slice(1)).toEqual([first, second]);
});
