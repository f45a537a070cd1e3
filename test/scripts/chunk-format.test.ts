import { createRequire } from "node:module";
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { listStaticPackages, toChunkFunction } from "../../scripts/chunk-format.ts";

const host = {
  meta: { url: "file:///loader.cjs" },
  require: createRequire(import.meta.url),
  get: (name) => ({ default: `default of ${name}`, as: `as of ${name}` }),
  importChunk: (name, packages) => `${name} after ${packages}`,
  import: (specifier) => `Node's ${specifier}`,
};

test.each([
  ['import{as as a}from"./c.js";export{a as b};', { b: "as of c.js" }],
  ['import"./c.js";import a,{\nas}from"p";export{a as default,as};', { default: "default of p", as: "as of p" }],
  ['import*as a from"p";var b=a.as;export{b};', { b: "as of p" }],
  ['import path,{extname}from"node:path";var a=path.extname===extname;export{a};', { a: true }],
  ['var a=import("./c.js");export{a};', { a: "c.js after p" }],
  ['var a=import(import.meta.url+"?x");export{a};', { a: "Node's file:///loader.cjs?x" }],
  ["var exported='import(\"./c.js\");export{x}';export{exported};", { exported: 'import("./c.js");export{x}' }],
  ["var export_default=1;export{\nexport_default as default};", { default: 1 }],
  ["var require_a=()=>1;export default require_a();", { default: 1 }],
  ["var a=1;// The end.", {}],
])("%s", (source, exports) => {
  expect(runInThisContext(toChunkFunction(source, () => ["p"]))(host)).toEqual(exports);
});

test("a chunk that would set its exports later stops the build", () => {
  expect(() => toChunkFunction("var a,init_a=()=>a=1;export{a,init_a};", () => [])).toThrow("init_a");
});

test("a chunk needs the packages of the chunks that it imports, but not of those that it loads later", () => {
  const statement = (path, external) => ({ path, external, kind: "import-statement" });
  const outputs = {
    a: { imports: [statement("b"), statement("node:fs", true), { path: "c", kind: "dynamic-import" }] },
    b: { imports: [statement("needed", true)] },
    c: { imports: [statement("later", true)] },
  };
  expect(listStaticPackages("a", outputs)).toEqual(["needed"]);
});
