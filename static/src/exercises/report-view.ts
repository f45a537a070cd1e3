import type { TestReport, TestResult } from "../../../server/protocol/exercises/types.ts";
import { groupTables } from "../../../server/protocol/result-table.ts";
import { TerminalBuffer } from "../../../server/protocol/terminal-buffer.ts";
import { createResultTable } from "../code/result-table-view.ts";
import { create } from "../dom.ts";

export function summarize({ passed, tests }: TestReport): string {
  const count = tests.filter((test) => test.passed).length;
  if (passed) return count === 1 ? "The test passed" : `All ${count} tests passed`;
  if (tests.length === 0) return "The tests did not run";
  if (count === tests.length) return "The tests did not finish";
  return tests.length === 1 ? "The test failed" : `${count} of ${tests.length} tests passed`;
}

/** A value of SQL is a table, which is written as a query's result is. */
function createValue(text: string): HTMLElement {
  const buffer = new TerminalBuffer();
  if (text.startsWith("|")) buffer.write("stdout", `${text}\n`);
  const [table = []] = groupTables(buffer.lines);
  if (Array.isArray(table)) return create("samp", {}, text);
  return Object.assign(createResultTable(table), { tabIndex: 0 });
}

function createTest({ name, passed, message, expected, got }: TestResult): HTMLElement {
  const verdict = create("span", { class: "verdict", role: "img", "aria-label": passed ? "Passed:" : "Failed:" });
  const item = create("li", { "data-passed": String(passed) }, verdict, create("span", { class: "test-name" }, name));
  if (message) item.append(create("samp", {}, message));
  if (expected === undefined) return item;
  const pairs = Object.entries({ Expected: expected, Got: got ?? "" });
  const terms = pairs.map(([term, text]) =>
    create("div", {}, create("dt", {}, term), create("dd", {}, createValue(text))),
  );
  item.append(create("dl", {}, ...terms));
  return item;
}

/** Lists each test with its verdict. All that the code has printed or thrown stays text. */
export function createReportView({ tests, error, output }: TestReport): HTMLElement[] {
  const parts: HTMLElement[] = [];
  if (tests.length > 0) parts.push(create("ul", { class: "tests" }, ...tests.map(createTest)));
  if (error) parts.push(create("samp", { class: "test-error" }, error));
  if (output) parts.push(create("details", {}, create("summary", {}, "Printed output"), create("samp", {}, output)));
  return parts;
}
