import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { folderWith } from "./folder.ts";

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
    const read = (chunk) => {
      server.output += chunk;
      server.origin ||= /Open\s+(http:\/\/[^/\s]+)\//.exec(server.output)?.[1] ?? "";
      if (server.origin) resolve();
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`present ended: ${server.output}`)));
  });
  return server;
}

/** Serves a new folder with these files until the test ends. */
export async function serving(files, args = [], options = {}) {
  const folder = folderWith(files);
  const server = await startPresent(["-content", folder, ...args], options);
  onTestFinished(() => server.stop());
  return Object.assign(server, { folder });
}

/** Runs a command of the built program to its end. */
export async function runPresent(args, options = {}) {
  const child = spawn(process.execPath, [program, ...args], options);
  const result = { status: 0, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (result[name] += text));
  [result.status] = await once(child, "close");
  return result;
}
