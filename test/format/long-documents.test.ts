import { expect, test } from "vitest";
import { formatSource } from "../../server/format/format.ts";
import { findSourceQuotes } from "../../server/format/source-quotes.ts";
import { prepareDocument } from "../../server/parse/document.ts";

const head = '%%%\ntitle = "T"\nipr = "none"\n%%%\n\n';

test("a long document is tidied, and keeps its attributes on their headings and its blocks in their definitions", async () => {
  const text = '{backmatter}\n\n\n{numbered="false"}\n# A \n{{b.md}}\n\nT\n:   x\n\n    * y\n';
  expect(await formatSource(head + text, "a.md")).toBe(
    `${head}{backmatter}\n\n{numbered="false"}\n# A\n\n{{b.md}}\n\nT\n:   x\n\n    * y\n`,
  );
});

test("the lines that an include counts stay where they are", async () => {
  const quotes = findSourceQuotes(await prepareDocument(`${head}{{b.md}}[4]\n`, "a.md"), "a.md");
  expect(await formatSource("One\n\n\nTwo\n\n\nThree\n", "b.md", quotes)).toBe("One\n\n\nTwo\n\nThree\n");
});
