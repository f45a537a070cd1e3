import fc from "fast-check";
import { expect, test } from "vitest";
import { compilePattern, compileRe2Pattern } from "../../server/parse/commands/pattern.ts";

test("plain patterns match as RE2 does", async () => {
  const arbitraryText = (parts, maxLength) =>
    fc.array(fc.constantFrom(...parts), { maxLength }).map((all) => all.join(""));
  const patterns = arbitraryText(["a", "^", "$", ".", "}", " ", "\\.", "\\/", "\\(", "\\\\", "-", "\\n", "a*"], 4);
  const texts = arbitraryText(["a", "\n", "}", " ", ".", "/", "(", "\\", "-", "\u2028", "😀"], 12);
  const matchesAlike = async (pattern, text) => {
    const [[actual], [expected]] = [(await compilePattern(pattern))(text), (await compileRe2Pattern(pattern))(text)];
    expect(actual).toEqual(expected);
  };
  await fc.assert(fc.asyncProperty(patterns, texts, matchesAlike), { seed: 3, numRuns: 3000 });
});
