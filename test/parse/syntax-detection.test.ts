import { expect, test } from "vitest";
import { parseWith } from "./support.ts";

test.each([
  ["# T\n\nAda\n\n##\n\n* a\n\n* b\n\n* c", "markdown"],
  ["# T\n\n##\n\nText\n\n* a\n\n* b", "markdown"],
  ["# licence\n##\nT\n\n* A\n\n* B", "legacy"],
  ["T\u2028* a\n\n## A", "markdown"],
  ["# T\u2029Ada\n\n* a", "markdown"],
])("%j has %s syntax", async (text, syntax) => expect((await parseWith(text)).syntax).toBe(syntax));
