import { afterAll, expect, test } from "vitest";
import { createSandbox } from "../../server/sandbox/index.ts";
import { js, runIn } from "./support.ts";

const sandboxes = ["wasm", "none"].map((backend) => createSandbox({ backend }));
afterAll(() => Promise.all(sandboxes.map((sandbox) => sandbox.close())));

test.each([
  ["values", 'console.log(1, "a", [1, [2]], { a: "b", f() {} }, new Map([[1, new Set([2n])]]), null, -0, /x/g)'],
  ["formats", 'console.log("%s is %d%%", "x", 5, "more"); console.group("g"); console.log("in"); console.count()'],
  [
    "the order of timers and promises",
    `setTimeout(() => { console.log("soon"); setTimeout(console.log, 1, "late") }); clearTimeout(setTimeout(console.log));
     Promise.resolve().then(() => console.log("promise")); console.log("first")`,
  ],
  ["top-level await and input", "for await (const text of process.stdin) console.log(String(text))"],
  ["an error in a timer", 'setTimeout(() => { console.log(1); throw new Error("no") })'],
  ["an async main that fails", 'async function main() { await 1; throw new Error("no") }\nconsole.log(1); main()'],
  ["a rejection that is handled", 'Promise.reject(new Error("no")).catch((error) => console.log(error.message))'],
  ["endless recursion", "const f = () => 1 + f(); try { f() } catch { console.log('caught') }"],
])("QuickJS agrees with Node on %s", async (_name, body) => {
  const [quickjs, node] = await Promise.all(sandboxes.map((sandbox) => runIn(sandbox, js(body), "typed")));
  expect(node.stdout).not.toBe("");
  expect([quickjs.stdout, quickjs.end.status]).toEqual([node.stdout, node.end.status]);
});
