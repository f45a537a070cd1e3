import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { createTempFolder } from "./folder.ts";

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

/** Runs the built program until it exits, and returns its status and output. */
export async function runPresent(args, options = {}) {
  const child = spawn(process.execPath, [program, ...args], options);
  const result = { status: 0, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
  [result.status] = await once(child, "close");
  return result;
}
