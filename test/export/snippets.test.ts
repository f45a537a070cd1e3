import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { recordingKey } from "../../server/snippets/recordings.ts";
import { articleOf, expectRun, pressButton } from "../browser/run-support.ts";
import { appendToCode } from "../browser/snippets-support.ts";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTalk } from "../support/documents.ts";
import { hostFiles } from "../support/file-host.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";
import { readFiles } from "./support.ts";

const open = useBrowser();
const snippets = {
  script: ["ts", "console.log(6 * 7 as number);"],
  python: ["py", 'import helper\nprint(helper.twice(open("a.txt").read()))', "with=helper.py with=a.txt"],
  shell: ["sh", "echo 1"],
};
const files = { "a.article": articleOf(snippets), "helper.py": "def twice(x): return x * 2", "a.txt": "ab" };

async function expectEditedRun(page) {
  await appendToCode(page, " console.log(1);");
  await expectRun(page, "script").toMatchObject({ source: "Browser", text: "42\n1" });
}

test.skipIf(isBrowserMissing)(
  "a static site runs edited code, on a plain host and from its folder",
  async () => {
    const [folder, out] = [createTempFolder(files), createTempFolder({})];
    const { status, stderr } = await runPresent(["build", folder, "-o", out]);
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^[^\n]*a\.article:18: The sh snippet will not run there[^\n]*\n$/),
    ]);
    const page = await open(`${await hostFiles(out)}/a.article.html`);
    await expectEditedRun(page);
    await expectRun(page, "python").toMatchObject({ source: "Browser", text: "abab" });
    await expectEditedRun(await open(pathToFileURL(join(out, "a.article.html")).href));
  },
  120_000,
);

test.skipIf(isBrowserMissing)("one HTML file runs edited code, and names the snippets that it cannot", async () => {
  const cwd = createTempFolder(files);
  const { stderr } = await runPresent(["export", "a.article", "-o", "a.html"], { cwd });
  expect(stderr.match(/Line \d+: The \w+ snippet will not run/g)).toHaveLength(2);
  await expectEditedRun(await open(pathToFileURL(join(cwd, "a.html")).href));
});

test.skipIf(isBrowserMissing)(
  "a program that lacks something plays its recording, which can also be asked for",
  async () => {
    const [lacking, plain] = ['require("node:os");', "console.log(1);"];
    const recorded = [lacking, plain].map(
      (program) =>
        `snippet ${recordingKey({ program: `${program}\n`, language: "js" })}\n0.01 stdout "old"\n0.02 exit 0\n`,
    );
    const cwd = createTempFolder({
      "a.article": articleOf({ lacking: ["js", lacking], plain: ["js", plain] }),
      "a.article.recording": `present recording 1\n\n${recorded.join("\n")}`,
    });
    await runPresent(["export", "a.article", "-o", "a.html"], { cwd });
    const page = await open(pathToFileURL(join(cwd, "a.html")).href);
    await expectRun(page, "lacking").toMatchObject({ source: "Recording", text: "old" });
    await expectRun(page, "plain").toMatchObject({ source: "Browser", text: "1" });
    await pressButton(page, "plain", "Recording");
    await expectRun(page, "plain", false).toMatchObject({ source: "Recording", text: "old" });
  },
);

test("a site without snippets gets neither the editor nor a runtime", async () => {
  const [folder, out] = [createTempFolder({ "t.slide": createTalk("T") }), createTempFolder({})];
  await runPresent(["build", folder, "-o", out]);
  expect(Object.keys(readFiles(out)).filter((path) => /runtimes|editor\b|talk\.js/.test(path))).toEqual([
    join("-/static/offline/talk.js"),
  ]);
});
