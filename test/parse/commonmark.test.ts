import { expect, test } from "vitest";
import { changedOnPurpose, findFailures, loadExamples, normalizeHtml } from "../../bench/reading/commonmark.ts";

test("a .md file passes every CommonMark example except those that a syntax extension changes", async () => {
  expect(loadExamples()).toHaveLength(652);
  expect((await findFailures()).ours).toEqual(
    Object.values(changedOnPurpose)
      .flat()
      .sort((a, b) => a - b),
  );
});

test.each([
  ["<p>a b</p>", "<p>ab</p>"],
  ["<pre><code>a  b</code></pre>", "<pre><code>a b</code></pre>"],
  ['<a href="a">x</a>', '<a href="b">x</a>'],
  ["<li><p>a</p></li>", "<li>a</li>"],
])("the comparison distinguishes %s from %s", (one, other) => {
  expect(normalizeHtml(one)).not.toBe(normalizeHtml(other));
});
