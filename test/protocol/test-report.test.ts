import { expect, test } from "vitest";
import { ReportReader } from "../../server/protocol/exercises/report.ts";

test.each(['{"start":1}', '{"name":null,"passed":true}', "{}", "null", "[]"])("the record %s is no test", (record) => {
  const tests = { name: "a_test.go", text: "" };
  const reader = new ReportReader({ language: "go", name: "a.go", program: "", starter: "", tests, token: "abc" });
  reader.write("stdout", `abc${record}\n`);
  expect(reader.read({ outcome: "exited", message: "" })).toMatchObject({ passed: false, tests: [] });
});
