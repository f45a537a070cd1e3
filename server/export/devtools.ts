// Playwright would do, but loading it and its new profile take as long as printing a talk does.
import { type ChildProcess, spawn } from "node:child_process";
import { EventEmitter } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";

interface Message {
  id?: number;
  method?: string;
  sessionId?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

const ANSWER_MS = 180_000;

/** Nothing of the browser's own reaches the network, asks a question or starts beside the page. */
const quiet = `--headless --remote-debugging-pipe --no-first-run --no-default-browser-check --no-startup-window
  --disable-background-networking --disable-component-update --disable-sync --disable-extensions --disable-default-apps
  --disable-component-extensions-with-background-pages --disable-breakpad --disable-gpu --disable-dev-shm-usage
  --password-store=basic --use-mock-keychain --mute-audio --hide-scrollbars --font-render-hinting=none
  --disable-features=Translate,MediaRouter,OptimizationHints,SpareRendererForSitePerProcess`.split(/\s+/);

/** A Chromium of our own, driven by the DevTools protocol. An event is emitted as `SESSION METHOD`. */
export class DevTools extends EventEmitter {
  private readonly profile = mkdtempSync(join(tmpdir(), "present-browser-"));
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (message: Message) => void>();
  /** Gives why. */
  private readonly ended: Promise<string>;
  private lastId = 0;

  constructor(program: string, flags: string[]) {
    super();
    const args = [...quiet, ...flags, `--user-data-dir=${this.profile}`];
    this.child = spawn(program, args, { stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"] });
    let complaint = "";
    this.child.stderr?.on("data", (text) => {
      complaint = String(text).trim().split("\n")[0] ?? complaint;
    });
    this.child.stdio[3]?.on("error", () => {});
    this.ended = new Promise((resolve) => {
      this.child
        .on("error", ({ message }) => resolve(message))
        .on("exit", (status) => resolve(`${program} ended with status ${status}. ${complaint}`.trim()));
    });
    let unfinished = "";
    (this.child.stdio[4] as Readable)
      .setEncoding("utf8")
      .on("error", () => {})
      .on("data", (text: string) => {
        const parts = text.split("\0");
        parts[0] = unfinished + parts[0];
        unfinished = parts.pop() ?? "";
        for (const part of parts) this.hear(JSON.parse(part));
      });
  }

  send<Result>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    const id = ++this.lastId;
    (this.child.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error("The browser gave no answer for three minutes.")),
        ANSWER_MS,
      ).unref();
      void this.ended.then((why) => reject(new Error(`The browser stopped: ${why}`)));
      this.waiting.set(id, ({ result, error }) => {
        clearTimeout(timer);
        if (error) reject(new Error(`The browser failed: ${error.message}`));
        else resolve(result as Result);
      });
    });
  }

  async close(): Promise<void> {
    const timer = setTimeout(() => this.child.kill("SIGKILL"), 3000);
    this.send("Browser.close").catch(() => {});
    await this.ended;
    clearTimeout(timer);
    for (const stream of this.child.stdio) stream?.destroy();
    rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  private hear(message: Message): void {
    const { id, method, sessionId, params } = message;
    if (id === undefined) this.emit(`${sessionId} ${method}`, params);
    else this.waiting.get(id)?.(message);
    this.waiting.delete(id ?? 0);
  }
}
