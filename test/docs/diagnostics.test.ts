import { expect, test } from "vitest";
import { checkCodes, severityOf } from "../../server/check/diagnostics.ts";
import { formatDiagnostic } from "../../server/deck/diagnostics.ts";
import { parse } from "../../server/index.ts";
import { docsPage } from "./support.ts";

const { text, fences, files } = docsPage("reference/diagnostics.md");

test("each code has one entry, with a cause and a fix", () => {
  const entries = text.split(/^### /m).slice(1);
  const codes = entries.map((entry) => /^`(.+)`\n\n\*\*Cause:\*\* [\s\S]+\n\n\*\*Fix:\*\* \S/.exec(entry)?.[1]);
  expect(codes.sort()).toEqual(checkCodes.toSorted());
});

test("the sample message is a real one", async () => {
  const { diagnostics } = await parse(files["talk.slide"]);
  expect(diagnostics.map(formatDiagnostic)).toEqual([fences[1].text.trim()]);
});

test("the warnings are listed as warnings", () => {
  const listed = text.split("\n## Warnings\n")[1].matchAll(/^### `(.+)`/gm);
  const warnings = checkCodes.filter((code) => severityOf(code) === "warning");
  expect(Array.from(listed, ([, code]) => code).sort()).toEqual(warnings.sort());
});
