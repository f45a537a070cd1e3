import fc from "fast-check";
import { expect, test } from "vitest";
import { compilePattern, re2Pattern } from "../../server/parse/commands/pattern.ts";

test("plain patterns match as RE2 does", async () => {
  const joined = (parts, most) => fc.array(fc.constantFrom(...parts), { maxLength: most }).map((all) => all.join(""));
  const patterns = joined(["a", "^", "$", ".", "}", " ", "\\.", "\\/", "\\(", "\\\\", "-", "\\n", "a*"], 4);
  const texts = joined(["a", "\n", "}", " ", ".", "/", "(", "\\", "-", "\u2028", "😀"], 12);
  const holds = async (pattern, text) => {
    const [[ours], [theirs]] = [(await compilePattern(pattern))(text), (await re2Pattern(pattern))(text)];
    expect(ours).toEqual(theirs);
  };
  await fc.assert(fc.asyncProperty(patterns, texts, holds), { seed: 3, numRuns: 3000 });
});
