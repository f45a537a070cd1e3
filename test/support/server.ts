import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, onTestFinished } from "vitest";
import { createTempFolder, writeFiles } from "./folder.ts";

/** This is the path of the built `present` program. */
export const program = fileURLToPath(new URL("../../dist/present.js", import.meta.url));

/** Starts the built program on a free port of loopback. The caller stops it. */
export async function startPresent(args, options = {}) {
  const child = spawn(process.execPath, [program, "-http", "127.0.0.1:0", ...args], options);
  const exited = once(child, "close");
  const server = {
    child,
    origin: "",
    output: "",
    async stop() {
      child.kill("SIGINT");
      return (await exited)[0];
    },
  };
  await new Promise((resolve, reject) => {
    const onOutput = (chunk) => {
      server.output += chunk;
      server.origin ||= /Open\s+(http:\/\/[^/\s]+)\//.exec(server.output)?.[1] ?? "";
      if (server.origin) resolve();
    };
    child.stdout.on("data", onOutput);
    child.stderr.on("data", onOutput);
    exited.then(() => reject(new Error(`present ended: ${server.output}`)));
  });
  return server;
}

/** Writes the files to a temporary folder, and has the built program serve it until the test ends. */
export async function serveFiles(files, args = [], options = {}) {
  const folder = createTempFolder(files);
  const server = await startPresent(["-content", folder, ...args], options);
  onTestFinished(() => server.stop());
  return Object.assign(server, { folder });
}

/**
 * Returns a function that gives the one server which the tests of a file share. It starts when first asked for, with
 * these files in its folder.
 */
export function useServer(files = {}, args = []) {
  let folder = "";
  let started = null;
  afterAll(async () => {
    await (await started)?.stop();
    if (folder) rmSync(folder, { recursive: true });
  });
  return async () => {
    if (!started) {
      folder = realpathSync(mkdtempSync(join(tmpdir(), "present-test-")));
      writeFiles(folder, files);
      started = startPresent(["-content", folder, ...args]);
    }
    return Object.assign(await started, { folder });
  };
}

/**
 * Returns a function that stands in for `serveFiles` in tests that leave their server running. It writes the files to a
 * new subfolder of a shared server, and returns that folder's path and URL.
 */
export function useSubfolders(args = []) {
  const getServer = useServer({}, args);
  let count = 0;
  return async (files) => {
    const server = await getServer();
    const name = `test${++count}`;
    writeFiles(join(server.folder, name), files);
    return { folder: join(server.folder, name), url: `${server.origin}/${name}` };
  };
}

/** Runs the built program until it exits, and returns its status and output. */
export async function runPresent(args, options = {}) {
  const child = spawn(process.execPath, [program, ...args], options);
  const result = { status: 0, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
  [result.status] = await once(child, "close");
  return result;
}
