import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseDocument } from "../../server/parse/document.ts";
import { recordingKey } from "../../server/snippets/recordings.ts";
import { findRunnableCode } from "../../server/snippets/snippet.ts";
import { asUser, behindProxyFlags } from "../hosted/support.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { connectRunSocket, postCompile } from "../support/run-client.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { viewerHeaders } from "../support/viewer.ts";

const show = 'console.log(require("fs").readFileSync("n.csv", "utf8"))\n';
const fence = `${show}// in a fence\n`;
const files = {
  "t/a.slide": talkWithBody(
    `.play -with ../one/n.csv show.js\n.play -with ../two/n.csv show.js\n\n\`\`\`js play with=n.csv\n${fence}\`\`\``,
  ),
  "t/show.js": show,
  "t/n.csv": "0",
  "one/n.csv": "1",
  "two/n.csv": "2",
  "other.csv": "other",
  "present.toml": 'exclude = ["*.csv"]\n',
};
const parse = (body, read = (path) => path) => parseDocument(talkWithBody(body), { file: "t/a.slide", read });

test("a program finds a file by its path from the snippet, from the document, or by its name", async () => {
  const deck = await parse('.play -with code/lib/a.py -with "my data/b.csv" -with ../c.csv -with ../c.csv code/x.py');
  expect(findRunnableCode(deck)[0].attachments).toMatchObject([
    { name: "lib/a.py", path: "t/code/lib/a.py" },
    { name: "my data/b.csv", path: "t/my data/b.csv" },
    { name: "c.csv", path: "c.csv" },
  ]);
  const { diagnostics } = await parse(".play -with c.csv -with ../c.csv x.py");
  expect(diagnostics[0].message).toBe("The program would see both t/c.csv and c.csv as c.csv.");
});

test("the files count in the key, but their order and line ends do not", async () => {
  const keyOf = async (flags, text = "a\n") =>
    recordingKey(
      findRunnableCode(await parse(`.play ${flags} x.py`, (path) => (path.endsWith(".py") ? "1\n" : text)))[0],
    );
  const both = await keyOf("-with a -with b");
  expect(await keyOf("-with b -with a", "a\r\n")).toBe(both);
  const others = [keyOf(""), keyOf("-with a"), keyOf("-with b"), keyOf("-input a"), keyOf("-with a -with b", "b\n")];
  expect(new Set([both, ...(await Promise.all(others))]).size).toBe(6);
});

test("a run gets the files of its snippet, edited or not, and none that the client picks", async () => {
  const { origin } = await serveFiles(files, ["-sandbox", "wasm"]);
  const client = await connectRunSocket(origin);
  const cases = [
    [show, { Snippet: "t/show.js" }, "1\n"],
    [`${show};`, { Snippet: "t/show.js", With: { "n.csv": "two/n.csv" } }, "2\n"],
    [`${fence};`, {}, "0\n"],
    [show, { Snippet: "t/show.js", With: { "n.csv": "other.csv" } }, "1\n"],
    [`${show};`, { Document: undefined, With: { "n.csv": "other.csv" } }, ""],
  ];
  for (const [index, [body, fields, printed]] of cases.entries()) {
    await client.run(`${index}`, body, { Lang: "js", Document: "t/a.slide", ...fields });
    expect(client.text(`${index}`, "stdout"), `case ${index}`).toBe(printed);
  }
});

test("a viewer's listed snippet gets its files", async () => {
  const { origin } = await serveFiles(files, [...behindProxyFlags, "-sandbox", "wasm"]);
  const client = await connectRunSocket(origin, asUser("bob"));
  await client.run("1", show, {
    Lang: "js",
    Document: "t/a.slide",
    Snippet: "t/show.js",
    With: { "n.csv": "two/n.csv" },
  });
  expect(client.text("1", "stdout")).toBe("2\n");
  const { Events } = await (await postCompile(origin, { body: fence }, { headers: asUser("bob") })).json();
  expect(Events).toMatchObject([{ Message: "0\n" }]);
  expect(await (await fetch(`${origin}/t/a.slide`, { headers: asUser("bob") })).text()).toContain("data-with=");
});

test("the page names the files, and viewers may fetch those alone", async () => {
  const { origin } = await serveFiles(files, ["-sandbox", "wasm"]);
  const get = (path) => fetch(`${origin}/${path}`, { headers: viewerHeaders });
  expect(await (await get("t/a.slide")).text()).toContain('data-with="{&quot;n.csv&quot;:&quot;one/n.csv&quot;}"');
  expect([(await get("one/n.csv")).status, (await get("other.csv")).status]).toEqual([200, 404]);
});

test("record, check -run, fmt and build know the files", async () => {
  const cwd = createTempFolder(files);
  const present = (line) => runPresent(line.split(" "), { cwd });
  expect(await present("record -sandbox wasm .")).toMatchObject({ status: 0, stderr: "" });
  expect(readFileSync(join(cwd, "t/a.slide.recording"), "utf8").match(/(?<=stdout ")\d/g)).toEqual(["1", "2", "0"]);
  expect(await present("check -run -strict -sandbox wasm .")).toMatchObject({ status: 0, stdout: "" });
  expect(await present("fmt t/a.slide")).toMatchObject({ status: 0, stderr: "" });
  const out = join(createTempFolder(), "site");
  expect((await runPresent(["build", "-o", out, "."], { cwd })).status).toBe(0);
  expect(["two/n.csv", "other.csv"].map((path) => existsSync(join(out, path)))).toEqual([true, false]);
  writeFiles(cwd, { "two/n.csv": "3" });
  expect((await present("record -check .")).stdout).toMatch(/^t\/a.slide:6: show.js has no recording\n[^\n]*stale\n$/);
});
