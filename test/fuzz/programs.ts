import assert from "node:assert/strict";
import fc from "fast-check";
import { CannotRunError } from "../../server/protocol/cannot-run.ts";
import { ReportReader } from "../../server/protocol/exercises/report.ts";
import { parseGoSource } from "../../server/protocol/go-source.ts";
import { findPythonImports } from "../../server/protocol/python-imports.ts";
import { findScriptImports, rewriteSpecifiers } from "../../server/protocol/script-imports.ts";
import { arbitraryText, createFuzzer, unlessRejected } from "./fuzzer.ts";

const code = arbitraryText([
  ..."\"'`(){}\n\n ;.,*#\\a",
  ...["import ", "from ", "require", "export ", "type ", " as ", "/*", "*/", "//", '"""', "package ", "func Test"],
  ...["\n-- go.mod --\n", "\n-- b.go --\n", "module ", "//go:embed "],
]);

export const imports = createFuzzer(code, async (rest) => {
  assert(findScriptImports(`import a from "first";\n${rest}`).has("first"));
  assert.equal(rewriteSpecifiers(rest, String), rest);
  assert.deepEqual(findPythonImports(`import first\n${rest}`)[0]?.parts, ["first"]);
  const body = `package main\nimport "first"\nfunc main() {}\n${rest}`;
  const source = await unlessRejected(CannotRunError, () => parseGoSource("prog.go", body, new Map()));
  assert(!source || source.imports.includes("first"));
});

const token = "a1b2c3d4e5f6a7b8";
const printed = arbitraryText([
  ...'{}[]",:\n\n1 ',
  ...[`\n${token}`, `\n${token}null\n`, `\n${token}{"start":`, `\n${token}{"name":`, '"passed":true', '"a"', "null"],
  ...[
    '\n{"done":true}\n',
    "\n--- PASS: TestA (0.00s)",
    "\n--- FAIL: ",
    "\n=== RUN   ",
    "\nPASS\n",
    "\nok 1 - ",
    "\n1..1",
  ],
  ...["\nnot ok ", "\nAssertionError: ", "\ngot:\n", "\nwant:\n"],
]);
const languages = fc.constantFrom("go", "js", "py", "sql", "sh");

export const testReports = createFuzzer(fc.tuple(languages, printed, printed), ([language, stdout, stderr]) => {
  const tests = { name: `t.${language}`, text: "" };
  const reader = new ReportReader({ language, name: `a.${language}`, program: "", starter: "", tests, token });
  reader.write("stdout", stdout);
  reader.write("stderr", stderr);
  const report = reader.read({ outcome: "exited", message: "exit status 1" });
  assert(!report.passed, "A run that failed before its end has passed");
  assert(report.error !== undefined || report.tests.some(({ passed }) => !passed), "No reason is given");
});
