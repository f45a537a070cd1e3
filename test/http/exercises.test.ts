import { describe, expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { exerciseFiles, exerciseLines, workshopOf } from "../support/exercises.ts";
import { isMissing } from "../support/programs.ts";
import { connectRunSocket, postCompile } from "../support/run-client.ts";
import { viewerHeaders } from "../support/viewer.ts";

test("a viewer gets a solution by no route, whatever has become of its exercise", async () => {
  const lineOf = (name) => exerciseLines.js.replace("sum.solution.js", name);
  const hidden = ["sum.solution.js", "typo.js", "flag.js", "comment.js", "skipped.js", "_parts/other.js"];
  const { getAsViewer, get } = await startApp(
    {
      ...exerciseFiles,
      ...Object.fromEntries(hidden.map((name) => [name, "export const secret = 1;"])),
      "sum.test.js": 'import "./sum.js"; import "./helper.js";',
      "helper.js": 'import "./sum.solution.js";',
      "_parts/part.test.js": "",
      "_parts/part.slide": `# P\n\n## One\n\nText\n\n## Two\n\n.exercise -test part.test.js -solution other.js ../sum.js\n`,
      "t.slide": `${workshopOf("js")}
${lineOf("typo.js")} /nowhere/
${lineOf("flag.js").replace("-solution", "-soluton")}
// ${lineOf("comment.js")}

.include _parts/part.slide #one

## Later {.skip}

${lineOf("skipped.js")}
`,
    },
    { play: true },
  );
  const pages = ["t.slide", "t.slide?view=read", "t.slide?follow", "", "-/api/search?q=sum", "-/feed.atom"];
  const queries = ["", "?as=json", "?as=text"].map((format) => `-/api/doc/t.slide${format}`);
  for (const path of [...pages, ...queries]) {
    const { status, text = "" } = await getAsViewer(`/${path}`);
    expect([path, status, /secret|sum\.solution/.test(text)]).toEqual([path, 200, false]);
  }
  expect((await getAsViewer("/-/api/search?q=secret")).text).not.toContain("t.slide");
  for (const name of hidden) {
    const fromPage = await getAsViewer(`/${name}`).set("referer", "http://127.0.0.1/t.slide");
    expect([name, fromPage.status, (await get(`/${name}`)).status]).toEqual([name, 404, 200]);
  }
  expect((await getAsViewer("/t.slide")).text).toContain("helper.js&quot;:");
  expect((await get("/-/api/doc/t.slide?as=json")).text).toContain("secret");
});

test("only a page with an exercise loads its script, and only an article has the solution", async () => {
  const files = { ...exerciseFiles, "a.article": workshopOf("js"), "b.slide": "# B\n\n## C\n\n.play sum.js\n" };
  const { getAsViewer } = await startApp(files, { play: true });
  expect((await getAsViewer("/a.article")).text).toMatch(/scripts\/exercises\.js.*secret/s);
  expect((await getAsViewer("/b.slide")).text).not.toContain("exercises");
});

describe.skipIf(isMissing("bwrap"))("on the server", () => {
  const files = { ...exerciseFiles, "t.slide": workshopOf("sh") };
  const Check = { Exercise: "greet.sh", Token: "token1234" };

  test("a viewer who may run any code gets the tests, and not the solution", async () => {
    const { origin } = await startApp(files, { play: true, run: "any" });
    const { run, text } = await connectRunSocket(origin, viewerHeaders);
    await run("1", "greet() { echo hi; }; ls", { Document: "t.slide", Check });
    expect(text("1", "stdout")).toBe('greet.sh\ngreet.test.sh\nok 1 - greets\ntoken1234{"done":true}\n');
    const solution = "greet.solution.sh";
    await run("2", "ls", { Document: "t.slide", Snippet: "greet.sh", With: { [solution]: solution } });
    expect(text("2", "stdout")).toBe("greet.sh\n");
    expect((await run("3", "ls", { Snippet: solution })).Body).toBe(`There is no file ${solution}.`);
    const compiled = await postCompile(
      origin,
      { body: "ls", lang: "sh", snippet: solution },
      { headers: viewerHeaders },
    );
    expect(await compiled.text()).not.toContain("echo hi");
    expect((await run("4", "", { Document: "t.slide", Check: { ...Check, Token: "'" } })).Body).toMatch(/^Token must/);
    expect((await run("5", "", { Check })).Body).toBe("The document has no such exercise.");
  });

  test("a viewer who may run only listed code is told what a check needs", async () => {
    const { origin } = await startApp(files, { play: true, run: "listed" });
    const { run } = await connectRunSocket(origin, viewerHeaders);
    expect((await run("1", "", { Document: "t.slide", Check })).Body).toContain("-run any");
  });
});
