// This client replaces Playwright, which takes as long to load and set up a profile as a talk takes to print.
import { type ChildProcess, spawn } from "node:child_process";
import { EventEmitter } from "node:events";
import { mkdtempSync, readlinkSync, rmdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { onInterruption } from "../util/interruption.ts";

interface DevToolsMessage {
  id?: number;
  method?: string;
  sessionId?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

const RESPONSE_TIMEOUT_MS = 180_000;
/** The browser makes a socket in its temporary folder, and does not start if the path is too long for one. */
const MAX_TEMPORARY_PATH_BYTES = 60;
const MAX_REMOVAL_ATTEMPTS = 15;

/** These flags stop the browser from using the network for itself, showing prompts, or starting background work. */
const baseFlags = `--headless --remote-debugging-pipe --no-first-run --no-default-browser-check --no-startup-window
  --disable-background-networking --disable-component-update --disable-sync --disable-extensions --disable-default-apps
  --disable-component-extensions-with-background-pages --disable-breakpad --disable-gpu --disable-dev-shm-usage
  --password-store=basic --use-mock-keychain --mute-audio --hide-scrollbars --font-render-hinting=none --disk-cache-size=1
  --disable-features=Translate,MediaRouter,OptimizationHints,SpareRendererForSitePerProcess`.split(/\s+/);

/** Removes a profile, and the temporary folder with a socket that a browser leaves if it is killed. */
function removeProfile(profile: string): void {
  try {
    const folder = dirname(readlinkSync(join(profile, "SingletonSocket")));
    for (const name of ["SingletonSocket", "SingletonCookie"]) rmSync(join(folder, name), { force: true });
    rmdirSync(folder);
  } catch {
    // The browser has removed it, or has made none.
  }
  // A process that is being killed may still add a file, and the retries of rmSync do not list the folder again.
  for (let attempt = 1; ; attempt++) {
    try {
      return rmSync(profile, { recursive: true, force: true, maxRetries: 1 });
    } catch (error) {
      if (attempt === MAX_REMOVAL_ATTEMPTS) throw error;
    }
  }
}

/**
 * Starts a Chromium process and drives it by the DevTools protocol. It emits events under the name `SESSION METHOD`.
 */
export class DevToolsClient extends EventEmitter {
  private readonly cancelCleanup = onInterruption(() => this.destroy());
  private readonly profile = mkdtempSync(join(tmpdir(), "present-browser-"));
  private readonly child: ChildProcess;
  private readonly pendingCalls = new Map<number, (answer: DevToolsMessage | Error) => void>();
  /** Resolves with the reason when the process ends. */
  private readonly exitReason: Promise<string>;
  private stopError: Error | undefined;
  private lastId = 0;

  constructor(program: string, flags: string[]) {
    super();
    const args = [...baseFlags, ...flags, `--user-data-dir=${this.profile}`];
    // In a process group of its own, the browser can be killed together with its helpers.
    const detached = process.platform !== "win32";
    // A browser that is killed leaves temporary files, which then go with its profile.
    const TMPDIR = Buffer.byteLength(this.profile) <= MAX_TEMPORARY_PATH_BYTES ? this.profile : tmpdir();
    const env = { ...process.env, TMPDIR };
    this.child = spawn(program, args, { detached, env, stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"] });
    let lastErrorLine = "";
    this.child.stderr?.on("data", (text) => {
      lastErrorLine = String(text).trim().split("\n")[0] ?? lastErrorLine;
    });
    this.child.stdio[3]?.on("error", () => {});
    this.exitReason = new Promise((resolve) => {
      this.child
        .on("error", ({ message }) => resolve(message))
        .on("exit", (status) => resolve(`${program} ended with status ${status}. ${lastErrorLine}`.trim()));
    });
    // A call must not wait on `exitReason` itself, since that would keep every result, and so a whole PDF, in memory.
    void this.exitReason.then((reason) => {
      this.stopError = new Error(`The browser stopped: ${reason}`);
      for (const settle of this.pendingCalls.values()) settle(this.stopError);
    });
    let unfinished = "";
    (this.child.stdio[4] as Readable)
      .setEncoding("utf8")
      .on("error", () => {})
      .on("data", (text: string) => {
        const parts = text.split("\0");
        parts[0] = unfinished + parts[0];
        unfinished = parts.pop() ?? "";
        for (const part of parts) this.handleMessage(JSON.parse(part));
      });
  }

  send<Result>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    if (this.stopError) return Promise.reject(this.stopError);
    const id = ++this.lastId;
    (this.child.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error("The browser gave no answer for three minutes.")),
        RESPONSE_TIMEOUT_MS,
      ).unref();
      this.pendingCalls.set(id, (answer) => {
        clearTimeout(timer);
        if (answer instanceof Error) reject(answer);
        else if (answer.error) reject(new Error(`The browser failed: ${answer.error.message}`));
        else resolve(answer.result as Result);
      });
    });
  }

  async close(): Promise<void> {
    const timer = setTimeout(() => this.kill(), 3000);
    this.send("Browser.close").catch(() => {});
    await this.exitReason;
    clearTimeout(timer);
    for (const stream of this.child.stdio) stream?.destroy();
    this.destroy();
    this.cancelCleanup();
  }

  private destroy(): void {
    this.kill();
    removeProfile(this.profile);
  }

  private kill(): void {
    try {
      if (this.child.pid && process.platform !== "win32") process.kill(-this.child.pid, "SIGKILL");
      else this.child.kill("SIGKILL");
    } catch {
      // All its processes have ended already.
    }
  }

  private handleMessage(message: DevToolsMessage): void {
    const { id, method, sessionId, params } = message;
    if (id === undefined) this.emit(`${sessionId} ${method}`, params);
    else this.pendingCalls.get(id)?.(message);
    this.pendingCalls.delete(id ?? 0);
  }
}
