import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { talkWithBody } from "../support/documents.ts";
import { writeFiles } from "../support/folder.ts";
import { rangeOf, startEditor } from "./support.ts";

test("diagnostics follow the edits to a file that was never saved, in UTF-16 units", async () => {
  const editor = await startEditor();
  await editor.open("a.slide", talkWithBody("😀é [x](#slid)\n- a\n  .pause").replaceAll("\n", "\r\n"));
  await editor.expectCodes("a.slide", ["broken-anchor", "indented-command"]);
  expect(editor.diagnostics("a.slide")).toMatchObject([
    { range: rangeOf(4, 4, 4, 14), severity: 1, message: "a.slide has no #slid. Did you mean #slide?" },
    { range: rangeOf(6, 2, 6, 8), severity: 2 },
  ]);
  await editor.change("a.slide", "e", rangeOf(4, 13, 4, 13));
  await editor.expectCodes("a.slide", ["indented-command"]);
  await editor.close("a.slide");
  await editor.expectCodes("a.slide", []);
});

test("an unsaved buffer wins over the disk until it is closed", async () => {
  const editor = await startEditor({
    "a.slide": talkWithBody(".code a.go /main/\n[x](b.md)"),
    "a.go": "main\n",
    "b.md": "# B\n",
  });
  await editor.open("a.slide");
  await editor.expectCodes("a.slide", []);
  await editor.open("a.go", "renamed\n");
  await editor.open("b.md", "---\ndraft: true\n---\n# B\n");
  await editor.expectCodes("a.slide", ["no-match", "draft-link"]);
  expect(editor.diagnostics("a.go")).toBeUndefined();
  await editor.close("a.go");
  await editor.close("b.md");
  await editor.expectCodes("a.slide", []);
});

test("a file that another program writes is noticed", async () => {
  const editor = await startEditor({ "a.slide": talkWithBody(".image a.png") });
  await editor.open("a.slide");
  await editor.expectCodes("a.slide", ["missing-image"]);
  writeFiles(editor.cwd, { "a.png": "" });
  await editor.expectCodes("a.slide", []);
});

test("an error in an included document or in present.toml is shown there, once", async () => {
  const including = talkWithBody(".include ../part.slide");
  const editor = await startEditor({
    "site/present.toml": "them = 1\n",
    "site/part.slide": talkWithBody(".imag"),
    "site/sub/a.slide": including,
    "site/sub/b.slide": `${including}.imag\n`,
  });
  await editor.open("site/sub/a.slide");
  await editor.open("site/sub/b.slide");
  await editor.expectCodes("site/sub/b.slide", ["unknown-command"]);
  await editor.expectCodes("site/part.slide", ["unknown-command"]);
  await editor.expectCodes("site/present.toml", ["bad-setting"]);
  await editor.open("site/present.toml", 'theme = "dark"\n');
  await editor.expectCodes("site/present.toml", []);
});

test("a file that the server would refuse is refused even when it is open", async () => {
  const editor = await startEditor({ "a.slide": talkWithBody(".code .env"), ".env": "secret" });
  await editor.open(".env");
  await editor.open("a.slide");
  await editor.expectCodes("a.slide", ["forbidden-file"]);
});

test("a parse that never ends is stopped, and the server keeps working", { timeout: 60_000 }, async () => {
  const plugin = 'console.log("loaded"); export default { commands: { spin() { for (;;); } } };';
  const editor = await startEditor({ "plugin.mjs": plugin }, ["-plugin", "plugin.mjs"]);
  await editor.open("a.slide", talkWithBody(".spin"));
  await editor.expectCodes("a.slide", ["unreadable-file"]);
  expect(editor.diagnostics("a.slide")[0].message).toContain("more than 10 s");
  expect(await editor.request("documentSymbol", "a.slide")).toBeNull();
  await editor.change("a.slide", talkWithBody(".spun"));
  await editor.expectCodes("a.slide", ["unknown-command"]);
});

test("a document that crashed the worker is checked again when the file that it includes is mended", async () => {
  const plugin = "export default { commands: { crash() { process.exit(1); } } };";
  const editor = await startEditor({ "plugin.mjs": plugin, "b.slide": talkWithBody(".crash") }, [
    "-plugin",
    "plugin.mjs",
  ]);
  await editor.open("a.slide", talkWithBody(".include b.slide"));
  await editor.expectCodes("a.slide", ["unreadable-file"]);
  writeFiles(editor.cwd, { "b.slide": talkWithBody("Mended") });
  await editor.expectCodes("a.slide", []);
});

test("the server exits with 0 after a shutdown, and with 1 when its editor has gone", async () => {
  const editor = await startEditor();
  await editor.connection.sendRequest("shutdown");
  await editor.connection.sendNotification("exit");
  expect(await editor.exited).toBe(0);

  const gone = spawn(process.execPath, ["-e", ""]);
  await once(gone, "exit");
  expect(await (await startEditor({}, ["--clientProcessId", String(gone.pid)])).exited).toBe(1);
});
