import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { describeInOtherBrowsers } from "../support/other-browsers.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { articleOf, expectRun, pressButton } from "./run-support.ts";
import { crash } from "./stage-support.ts";

const openInChromium = useBrowser();
const hosted = ["-hosted", "-auth", "public", "-run", "none", "-sandbox", "wasm"];
const data = { "people.csv": "\ufeffname;height\r\n<b>Ada</b>;1,65\r\nNULL;\r\n" };
const query = ["sql", "SELECT * FROM people", "with=people.csv"];
const series = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";
/** Each cell is given as its HTML and its alignment. */
const people = [
  "name left",
  "height right",
  "&lt;b&gt;Ada&lt;/b&gt; left",
  "1.65 right",
  "NULL left",
  "<em>NULL</em> right",
];

function expectCells(page, parent = ".output") {
  const read = (parent) =>
    Array.from(
      document.querySelectorAll(`${parent} table :is(th, td)`),
      (cell) => `${cell.innerHTML} ${getComputedStyle(cell).textAlign.replace(/^-\w+-/, "")}`,
    );
  return expect.poll(() => page.evaluate(read, parent));
}

function defineTests(open) {
  test("a query runs in the browser, after an endless one is killed and with the server gone", async () => {
    const snippets = { query, endless: ["sql", `${series} SELECT max(i) FROM n`] };
    const server = await serveFiles({ ...data, "a.article": articleOf(snippets) }, hosted);
    const page = await open(`${server.origin}/a.article`);
    await expectRun(page, "query").toMatchObject({ source: "Browser", status: "Exit 0" });
    await pressButton(page, "query", "Close");
    await expectRun(page, "endless").toMatchObject({ status: "Running" });
    await crash(server);
    await pressButton(page, "endless", "Kill");
    await expectRun(page, "query").toMatchObject({ source: "Browser", status: "Exit 0" });
    await expectCells(page).toEqual(people);
  });
}

describe.skipIf(isBrowserMissing)("in Chromium", () => {
  defineTests(openInChromium);

  test("the server's table reaches a follower and outlasts a reload, and an error links to its line", async () => {
    const snippets = {
      query,
      wrong: ["sql", "SELECT 1;\nSELECT 2,\n  nope"],
      long: ["sql", `${series} SELECT i FROM n`],
    };
    const { origin } = await serveFiles({ ...data, "t.slide": articleOf(snippets) }, ["-sandbox", "wasm"]);
    const page = await openInChromium(`${origin}/t.slide#2`);
    await expectRun(page, "query").toMatchObject({ source: "Server", status: "Exit 0" });
    await expectCells(await openInChromium(`${origin}/t.slide?follow`, asViewer)).toEqual(people);
    await page.reload();
    await expectCells(page).toEqual(people);

    await page.keyboard.press("ArrowRight");
    await expectRun(page, "wrong").toMatchObject({ status: "Exit 1" });
    await page.getByRole("button", { name: "prog.sql:3:3" }).click();
    await page.locator(".editor:focus-within .t-keyword").first().waitFor();
    await page.keyboard.type("3 AS ");
    await expectRun(page, "wrong").toMatchObject({ status: "Exit 0", text: "111 row\n2nope231 row" });

    await page.goto(`${origin}/t.slide#4`);
    await expectRun(page, "long").toMatchObject({ text: expect.stringMatching(/first 200 of more than/) });
    expect(await page.locator(".current .output-text").evaluate(({ scrollTop }) => scrollTop)).toBe(0);
  });

  test("a recording is a table too, in the page and in exports, and one HTML file runs SQL", async () => {
    const snippets = { query: ["sql", query[1], `output ${query[2]}`], alone: ["sql", "SELECT 6 * 7 AS a"] };
    const cwd = createTempFolder({ ...data, "t.slide": articleOf(snippets) });
    for (const command of ["record -sandbox wasm .", "export -o t.html t.slide", "export -o t.pptx t.slide"]) {
      expect(await runPresent(command.split(" "), { cwd })).toMatchObject({ status: 0 });
    }
    const slide = Buffer.from(unzipSync(readFileSync(join(cwd, "t.pptx")))["ppt/slides/slide2.xml"]).toString();
    expect(slide).toMatch(/<a:tbl>.*algn="r".*>1\.65<.*<\/a:tbl>/s);

    const page = await openInChromium(`${pathToFileURL(join(cwd, "t.html"))}?view=read`);
    await expectCells(page, ".recorded-output").toEqual(people);
    await expectRun(page, "query").toMatchObject({ status: "Exit 0" });
    await page.locator(".output button", { hasText: "Recording" }).dispatchEvent("click");
    await expectRun(page, "query", false).toMatchObject({ source: "Recording", status: "Exit 0" });
    await expectCells(page).toEqual(people);
    await expectRun(page, "alone").toMatchObject({ source: "Browser", text: "a421 row" });
  });
});

describeInOtherBrowsers(defineTests);

test("a site gets SQLite only if a document needs it", async () => {
  const listRuntimes = async (language) => {
    const cwd = createTempFolder({ "in/a.article": articleOf({ a: [language, "1"] }) });
    expect(await runPresent(["build", "-o", "out", "in"], { cwd })).toMatchObject({ status: 0 });
    return readdirSync(join(cwd, "out/-/static/runtimes")).map((name) => name.replace(/-.*/, ""));
  };
  expect(await Promise.all(["sql", "js"].map(listRuntimes))).toEqual([["sql"], ["javascript"]]);
});
