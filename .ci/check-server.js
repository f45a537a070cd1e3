// Asks an installed server for each part that has files of its own: pages, styles, diagrams and the sandbox.
import assert from "node:assert/strict";

const read = async (path, init) => {
  const response = await fetch(new URL(path, process.argv[2]), init);
  assert.equal(response.status, 200, path);
  return response.text();
};

assert.match(await read("/"), /Elsewhere/);
const page = await read("/a.slide");
assert.match(page, /<math/);
assert.match(page, /<svg/);
assert.doesNotMatch(page, /class="diagnostic/);
for (const [, url] of page.matchAll(/(?:href|src)="(\/-\/static\/.*?)"/g)) await read(url);
const body = new URLSearchParams({ lang: "ts", body: "const n: number = 6 * 7; console.log(n);" });
assert.equal(JSON.parse(await read("/compile", { method: "POST", body })).Events[0].Message, "42\n");
