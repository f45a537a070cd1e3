import { expect, test } from "vitest";
import { findSection, parse, plainText, QueryMiss } from "../../server/index.ts";

const deck = await parse(
  "Lead\n\n# T\n\n## Ada’s Plan {#plan}\n\nfirst\n\n### Costs\n\nlow\n\n## 1\n\nnumbered\n\n## Twice\n\nonce\n\n## Twice\n\nagain\n",
  { file: "a.md" },
);

test.each([
  [["Ada’s Plan"], "Ada’s Plan\n\nfirst\n\nCosts\n\nlow"],
  [["ada's plan", "costs"], "Costs\n\nlow"],
  [["plan", 1], "Costs\n\nlow"],
  [["#costs"], "Costs\n\nlow"],
  [["TOC_1.1."], "Costs\n\nlow"],
  [[""], "Lead"],
  [[0], "Lead"],
  [["plan", ""], "first"],
  [["plan", "Costs", ""], "low"],
  [["1"], "1\n\nnumbered"],
  [[1, 0], "first"],
  [["4"], "Twice\n\nagain"],
  [["Twice"], "Twice\n\nonce"],
])("the selectors %j find a section", (selectors, text) => {
  expect(plainText(findSection(deck, ...selectors))).toBe(text);
});

function catchMiss(...selectors) {
  try {
    return findSection(deck, ...selectors);
  } catch (error) {
    return error;
  }
}

test("a miss lists selectors that each find a different section", () => {
  const miss = catchMiss("Twise");
  expect(miss).toBeInstanceOf(QueryMiss);
  expect(miss.message).toBe(
    'a.md has no "Twise". Did you mean Twice? It has: "", "Ada’s Plan", "1", "Twice", "#twice-1".',
  );
  expect(new Set(miss.names.map((name) => plainText(findSection(deck, name)))).size).toBe(5);
});

test.each([2, -1, 1.5, "Twice"])("the selector %j misses within a section", (selector) => {
  expect(catchMiss("plan", selector)).toMatchObject({ step: selector, names: ["", "Costs"] });
});
