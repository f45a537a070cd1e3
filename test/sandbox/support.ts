import { fork } from "node:child_process";
import { randomInt } from "node:crypto";
import { on, once } from "node:events";
import { chmodSync, chownSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { onTestFinished } from "vitest";
import { createSandbox } from "../../server/sandbox/index.ts";
import { packageFile } from "../../server/util/package-files.ts";
import { createTempFolder } from "../support/folder.ts";

export const megabyte = 1024 * 1024;
export const isRoot = process.getuid?.() === 0;
const ordinaryUser = 54321;

export const sh = (body) => ({ lang: "sh", body });
export const js = (body) => ({ lang: "js", body });
export const c = (body) => ({ lang: "c", body });
export const go = (main, ...imports) => ({
  body: `package main\n${imports.map((path) => `import "${path}";`).join("")}\nfunc main() {\n${main}\n}\n`,
});

export const languagesFile = (languages, version = 1) =>
  join(createTempFolder({ "languages.json": JSON.stringify({ version, languages }) }), "languages.json");

/** Creates a sandbox that is closed when the test ends. */
export function sandboxWith(backend, options = {}) {
  const sandbox = createSandbox({ backend, warmUpAfterSeconds: false, ...options });
  onTestFinished(() => sandbox.close());
  return sandbox;
}

/** Reads a run to its end. `onEvent` may act on the run meanwhile. */
export async function readToEnd(run, onEvent = (_event) => {}) {
  const events = [];
  for await (const event of run) {
    events.push(event);
    await onEvent(event);
  }
  const textOf = (kind) => events.map((event) => (event.kind === kind ? event.text : "")).join("");
  const kinds = events.map(({ kind }) => kind);
  return { events, kinds, stdout: textOf("stdout"), stderr: textOf("stderr"), end: events.at(-1) };
}

export function runIn(sandbox, program, input = "") {
  const run = sandbox.run(program);
  run.write(input);
  run.endInput();
  return readToEnd(run);
}

/** Creates a folder that any user may read and write, so that only the sandbox can keep a snippet out. */
export function publicFolderWith(files = {}) {
  const folder = createTempFolder(files);
  chmodSync(folder, 0o777);
  return folder;
}

/**
 * Starts a sandbox in a process of its own, for tests that kill the server or change its user. It takes one run at a
 * time.
 */
export function startServerProcess(backend, options = {}, { ordinary = false, env = {}, stdio = undefined } = {}) {
  const folder = publicFolderWith({ "package.json": '{ "type": "module" }' });
  const home = join(folder, "home");
  const user = ordinary && isRoot ? ordinaryUser : undefined;
  mkdirSync(home);
  if (user) chownSync(home, user, user);
  // That user may not be able to read the repository.
  const bundle = join(folder, "server.js");
  const source = packageFile("test", "sandbox", "server-process.ts");
  if (user) buildSync({ entryPoints: [source], outfile: bundle, bundle: true, platform: "node", format: "esm" });
  const child = fork(user ? bundle : source, [JSON.stringify({ backend, ...options })], {
    execArgv: user ? [] : ["--import", "tsx"],
    cwd: user ? folder : undefined,
    env: { ...(user ? { PATH: process.env.PATH, HOME: home } : process.env), ...env },
    stdio,
    uid: user,
    gid: user,
  });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    if (child.connected) child.disconnect();
    await exited;
  });
  async function* events(program) {
    child.send(program);
    for await (const [event] of on(child, "message")) {
      yield event;
      if (event.kind === "end") return;
    }
  }
  return { child, run: (program) => Object.assign(events(program), { write() {}, endInput() {} }) };
}

/** Lists each way to start bubblewrap that this user can try, as rows for `describe.each`. */
export const bubblewrapUsers = [
  [isRoot ? "root" : "an ordinary user", (options = {}) => sandboxWith("bubblewrap", options)],
  ...(isRoot
    ? [["an ordinary user", (options = {}) => startServerProcess("bubblewrap", options, { ordinary: true })]]
    : []),
];

/** Starts an HTTP server on the machine's loopback that counts its connections. */
export async function startHostServer() {
  const server = createServer((_request, response) => response.end("from the host"));
  const state = { port: 0, connections: 0 };
  server.on("connection", () => state.connections++).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  state.port = server.address().port;
  return state;
}

/** Returns a duration for `sleep` that is unique, so that the process can be found by its command line. */
export const uniqueSeconds = () => `100.${randomInt(1e8, 1e9)}`;

/** Lists the running processes whose command line contains this text. */
export function processesWith(text) {
  return readdirSync("/proc").filter((pid) => {
    try {
      return /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(text);
    } catch {
      return false;
    }
  });
}

/** Replaces `process.arch` or `process.platform` until the test ends. */
export function pretend(name, value) {
  const real = process[name];
  Object.defineProperty(process, name, { value });
  onTestFinished(() => void Object.defineProperty(process, name, { value: real }));
}
