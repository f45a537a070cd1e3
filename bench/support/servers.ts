import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { type AddressInfo, createServer } from "node:net";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const program = fileURLToPath(new URL("../../dist/present.js", import.meta.url));

export interface Server {
  origin: string;
  child: ChildProcess;
  /** This is the time from the start of the process to the end of its first page. */
  startMs: number;
  stop(): Promise<void>;
}

async function findFreePort(): Promise<number> {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await new Promise((done) => listener.close(done));
  return port;
}

async function isResponding(url: string): Promise<boolean> {
  return timedGet(url).then(Boolean, () => false);
}

/** Starts a server on loopback, and waits until it has sent `page`. */
export async function startServer(commandFor: (port: number) => string[], page = "/", variables = {}): Promise<Server> {
  const port = await findFreePort();
  const [origin, [command = "", ...args]] = [`http://127.0.0.1:${port}`, commandFor(port)];
  await isResponding(origin);
  const started = performance.now();
  // With extra certificates, any Node program spends much of its start on reading them, which would flatter ratios.
  const env = { ...process.env, PORT: String(port), NODE_EXTRA_CA_CERTS: "", ...variables };
  const child = spawn(command, args, { stdio: "ignore", env });
  const ended = once(child, "close");
  const kill = () => child.kill();
  process.once("exit", kill);
  child.once("close", () => process.off("exit", kill));
  while (!(await isResponding(origin + page))) {
    if ((await Promise.race([ended, delay(3)])) !== undefined) throw new Error(`${command} ended before it served`);
  }
  const stop = async () => void (child.kill() && (await ended));
  return { origin, child, startMs: performance.now() - started, stop };
}

export function startPresent(folder: string, flags: string[] = [], page?: string, variables = {}): Promise<Server> {
  const commandFor = (port: number) => [process.execPath, program, "-http", `127.0.0.1:${port}`, ...flags, folder];
  return startServer(commandFor, page, variables);
}

/** Serves a page for long enough that the server stores its code cache, as it has for all but a user's first start. */
export async function fillCodeCache(folder: string, page: string): Promise<void> {
  const server = await startPresent(folder, [], page);
  await delay(4000);
  await server.stop();
}

/** Starts Go's present from Debian's `golang-golang-x-tools`, or the program that `GO_PRESENT` names. */
export function startGoPresent(folder: string, flags: string[] = [], page?: string): Promise<Server> {
  const other = process.env.GO_PRESENT;
  const command = other ? [other] : ["/usr/bin/present", "-base", "/usr/share/golang-golang-x-tools/present"];
  return startServer((port) => [...command, "-http", `127.0.0.1:${port}`, "-content", resolve(folder), ...flags], page);
}

/** Stops a server once it has sent its first page, and returns how long that took. */
export async function startMs(starting: Promise<Server>): Promise<number> {
  const server = await starting;
  await server.stop();
  return server.startMs;
}

export function residentMegabytes({ child }: Server, when: "now" | "peak" = "now"): number {
  const line = when === "now" ? /VmRSS:\s+(\d+)/ : /VmHWM:\s+(\d+)/;
  return Number(line.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1]) / 1024;
}

/** Times an uncompressed GET. It uses `node:http`, whose own cost is a fraction of that of `fetch`. */
export function timedGet(url: string): Promise<{ ms: number; status: number; text: string }> {
  const started = performance.now();
  return new Promise((done, fail) => {
    get(url, async (response) => {
      const bytes = await buffer(response);
      done({ ms: performance.now() - started, status: response.statusCode ?? 0, text: bytes.toString() });
    }).on("error", fail);
  });
}
