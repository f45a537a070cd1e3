import { expect, test } from "vitest";
import { diagnosticCodes, formatDiagnostic } from "../../server/deck/diagnostics.ts";
import { parse } from "../../server/index.ts";
import { docsPage } from "./support.ts";

const { text, fences } = docsPage("mistakes.md");

test("each code has one entry, with a cause and a fix", () => {
  const entries = text.split(/^### /m).slice(1);
  const codes = entries.map((entry) => /^`(.+)`\n\n\*\*Cause:\*\* [\s\S]+\n\n\*\*Fix:\*\* \S/.exec(entry)?.[1]);
  expect(codes.sort()).toEqual(diagnosticCodes.toSorted());
});

test("the sample message is a real one", async () => {
  const { diagnostics } = await parse("# Title\n\n## Slide\n\n.imag a.png");
  expect(diagnostics.map(formatDiagnostic)).toEqual([fences[0].text.trim()]);
});
