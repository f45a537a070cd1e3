import { expect, test } from "vitest";
import { socketMessages } from "../../server/sandbox/index.ts";
import { js, runIn, sandboxWith } from "./support.ts";

const detailsOf = async (sandbox, program) => socketMessages("1", (await runIn(sandbox, program)).end, true)[0].Details;

test.each([
  [js('require("os")'), true],
  [js('import fs from "node:fs"; fs.readFileSync("data.csv")'), true],
  [js('new URL("https://example.com")'), true],
  [js("process.hrtime.bigint()"), true],
  [{ lang: "py", body: "print(1)" }, true],
  [js("mistyped()"), undefined],
  [js("null.x"), undefined],
  [js('console.log("no such file or directory")'), undefined],
])("under wasm, the end of %j has Lacks: %s", async (program, Lacks) => {
  expect((await detailsOf(sandboxWith("wasm"), program)).Lacks).toBe(Lacks);
});

test("a hosted server says that a program lacked something, and names no flag", async () => {
  const details = await detailsOf(sandboxWith("wasm", { hosted: true }), js('require("os")'));
  expect(details).toMatchObject({ Outcome: "exited", Lacks: true, Hint: undefined });
});
