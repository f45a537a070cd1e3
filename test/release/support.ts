import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type AddressInfo, createServer } from "node:net";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createTempFolder } from "../support/folder.ts";

export const project = fileURLToPath(new URL("../..", import.meta.url));
/** The built checkout under test. */
export const checkout = resolve(process.env.RELEASE_CHECKOUT ?? project);
export const program = join(checkout, "dist/present.js");

export const fixture = (...names) => join(project, "test/release/fixtures", ...names);
export const releases = readdirSync(fixture("releases"));

/** Copies the fixtures to a folder that is removed when the test ends. */
export function copyFixtures() {
  const folder = createTempFolder();
  cpSync(fixture(), folder, { recursive: true, filter: (path) => path !== fixture("releases") });
  return folder;
}

/** Makes a folder a git repository, whose branch `main` has this file. */
export function commitFile(cwd, name) {
  for (const line of ["init -q -b main", `add ${name}`, "-c user.name=A -c user.email=a@example.test commit -qm Add"])
    execFileSync("git", line.split(" "), { cwd });
}

/** Links the package into a folder, so that programs there can import it by name. */
export function linkPackage(folder) {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(checkout, join(folder, "node_modules/present"));
  for (const name of ["fastify", "@types"])
    symlinkSync(join(checkout, "node_modules", name), join(folder, "node_modules", name));
}

/** Calls the package's `createServer`, and closes the app when the test ends. */
export async function createApp(options) {
  const entry = createRequire(join(checkout, "package.json")).resolve("present");
  const present = await import(pathToFileURL(entry).href);
  const app = await present.createServer({ play: false, renderTimeoutSeconds: 600, log() {}, ...options });
  onTestFinished(() => app.close());
  return app;
}

const volatileKeys = ["message", "hint", "error", "Delay", "Milliseconds"];

/** Expects all that each release answered under this name. Objects may have gained fields. */
export function expectReleased(name, value, versions = releases, correct = (_answer) => {}) {
  const mask = (key, each) => (volatileKeys.includes(key) && each !== null ? `any ${typeof each}` : each);
  const json = JSON.stringify(value, mask);
  const fileOf = (version) => fixture("releases", version, "answers", `${name}.json`);
  if (versions.includes(process.env.RELEASE_RECORD)) writeFileSync(fileOf(process.env.RELEASE_RECORD), `${json}\n`);
  const files = versions.map(fileOf).filter((file) => existsSync(file));
  expect(files, `the recorded answers for ${name}`).not.toEqual([]);
  for (const file of files) {
    const answer = JSON.parse(readFileSync(file, "utf8"));
    correct(answer);
    expect(JSON.parse(json)).toMatchObject(answer);
  }
}

/** Starts a program that is stopped when the test ends. */
export function startProcess(command, args, options = {}) {
  const child = spawn(command, args, options);
  const started = { child, stdout: "", stderr: "", ended: once(child, "close").then(([status]) => status) };
  for (const name of ["stdout", "stderr"])
    child[name].setEncoding("utf8").on("data", (text) => (started[name] += text));
  onTestFinished(async () => {
    child.kill();
    await started.ended;
  });
  return started;
}

export async function runNode(args, options = {}) {
  const started = startProcess(process.execPath, args, options);
  const status = await started.ended;
  return { status, stdout: started.stdout, stderr: started.stderr };
}

export const runPresent = (args, options = {}) => runNode([program, ...args], options);

/** Starts the server, on a free port unless `args` name one, and waits until it prints its address. */
export async function startServer(args, options = {}) {
  const server = startProcess(process.execPath, [program, "-http", "127.0.0.1:0", ...args], options);
  const origin = await new Promise((resolve, reject) => {
    server.child.stdout.on("data", () => {
      const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(server.stdout) ?? [];
      if (address) resolve(address);
    });
    server.ended.then(() => reject(new Error(`present ended: ${server.stdout}${server.stderr}`)));
  });
  const get = (path, headers = {}) => fetch(origin + path, { headers, redirect: "manual" });
  return Object.assign(server, {
    origin,
    get,
    status: async (path, headers) => (await get(path, headers)).status,
    text: async (path, headers) => (await get(path, headers)).text(),
    json: async (path, headers) => (await get(path, headers)).json(),
    compile: (body, lang, headers = {}) =>
      fetch(`${origin}/compile`, { method: "POST", body: new URLSearchParams({ body, lang }), headers }),
  });
}

export async function findFreePort() {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await new Promise((done) => listener.close(done));
  return port;
}
