import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { createTempFolder } from "../support/folder.ts";
import { program } from "../support/server.ts";

/** Starts the built language server on a new folder, and speaks to it as an editor does. */
export async function startEditor(files = {}, args = ["--stdio", `--clientProcessId=${process.pid}`]) {
  const cwd = createTempFolder(files);
  const child = spawn(process.execPath, [program, "lsp", ...args], { cwd });
  const exited = once(child, "exit").then(([status]) => status);
  const connection = createProtocolConnection(child.stdout, child.stdin);
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });
  const published = new Map();
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    published.set(uri, diagnostics);
  });
  connection.listen();
  const uri = (name) => pathToFileURL(join(cwd, name)).href;
  await connection.sendRequest("initialize", { processId: null, rootUri: uri(""), capabilities: {} });
  await connection.sendNotification("initialized", {});

  let version = 0;
  const notify = (method, name, fields, rest) =>
    connection.sendNotification(`textDocument/${method}`, { textDocument: { uri: uri(name), ...fields }, ...rest });
  const editor = {
    cwd,
    child,
    connection,
    exited,
    uri,
    open: (name, text = files[name]) => notify("didOpen", name, { languageId: "present", version: ++version, text }),
    change: (name, text, range) =>
      notify("didChange", name, { version: ++version }, { contentChanges: [{ text, range }] }),
    close: (name) => notify("didClose", name),
    request: (method, name, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...params }),
    /** Opens a text in which `‸` marks the cursor, and sends a request for that position. */
    async requestAt(method, name, marked) {
      const lines = marked.split("‸")[0].split("\n");
      await editor.open(name, marked.replace("‸", ""));
      return editor.request(method, name, { position: { line: lines.length - 1, character: lines.at(-1).length } });
    },
    diagnostics: (name) => published.get(uri(name)),
    /** Waits until the file's diagnostics have these codes. */
    expectCodes: (name, codes) =>
      expect.poll(() => editor.diagnostics(name)?.map(({ code }) => code), { timeout: 25_000 }).toEqual(codes),
  };
  return editor;
}

export function rangeOf(line, character, endLine, endCharacter) {
  return { start: { line, character }, end: { line: endLine, character: endCharacter } };
}
