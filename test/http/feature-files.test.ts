import { readFileSync } from "node:fs";
import { brotliCompressSync } from "node:zlib";
import { expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { createTempFolder } from "../support/folder.ts";

const files = { "t.slide": "# T\n\n## A\n\n.code -edit a.js\n", "a.js": "1\n" };
const listFiles = (html) => html.match(/(?<=\/)\w+\.(css|js)(?=")/g).join(" ");
const head = '<link rel="stylesheet" href="/-/static/styles/talk.css"><link rel="stylesheet" href="/own.css">';

test.each([
  ["a head of its own", { "views/head.hbs": head }, "talk.css snippets.css own.css snippets.js talk.js"],
  ["a main stylesheet of its own", { "static/styles/talk.css": "a{}" }, "snippets.css talk.css snippets.js talk.js"],
])("the files of snippets come before the user's, where -base has %s", async (_, base, wanted) => {
  const { get } = await startApp(files, { base: createTempFolder(base) });
  expect(listFiles((await get("/t.slide")).text)).toBe(wanted);
});

test("text that only mentions the markup of a snippet does not load its files", async () => {
  const { get } = await startApp({ "t.slide": '# T\n\n## A\n\n`<div class="program" data-edit>`\n' });
  expect(listFiles((await get("/t.slide")).text)).toBe("talk.css talk.js");
});

test("a file is sent as the build has compressed it, unless -base replaces it", async () => {
  const own = "a{color:red}".repeat(100);
  const { get } = await startApp({}, { base: createTempFolder({ "static/styles/page.css": own }) });
  const getCompressed = (name) => get(`/-/static/styles/${name}`).set("accept-encoding", "br");
  const [ours, built] = [await getCompressed("talk.css"), readFileSync("dist/static/styles/talk.css")];
  expect(ours.text).toBe(built.toString());
  expect(Number(ours.headers["content-length"])).toBe(brotliCompressSync(built).length);
  expect((await getCompressed("page.css")).text).toBe(own);
});
