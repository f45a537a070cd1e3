import assert from "assert";
import { Buffer } from "buffer";
import EventEmitter from "events";
import { format, formatWithOptions, inspect, stripVTControlCharacters } from "node-inspect-extracted";
import path from "path-browserify";
import util from "util";
import type { browserModules } from "../../../../server/protocol/packages.ts";
import type { EventLoop } from "./event-loop.ts";
import { on, styleText } from "./node-additions.ts";
import { process } from "./process-global.ts";
import type { ProgramIo } from "./program-io.ts";
import { LineReader } from "./standard-input.ts";
import { createTestModule } from "./test-module.ts";

/** A program has asked for something that it would have under Node, and that a browser lacks. */
export class MissingFeatureError extends Error {
  /** Tells the author what to do about it. */
  hint: string | undefined;
}

/** Makes any use of a name that this stand-in for a module does not have say so, in place of a puzzling TypeError. */
export function explainMissing<Module extends object>(name: string, module: Module): Module {
  const isProbe = (key: string | symbol) => typeof key === "symbol" || /^(__|then$|default$|toJSON$)/.test(key);
  const fail = (key: string | symbol) => () => {
    throw new MissingFeatureError(`${name}.${String(key)} is not available in the browser.`);
  };
  return new Proxy(module, {
    get: (target, key) => (key in target || isProbe(key) ? Reflect.get(target, key) : fail(key)),
  });
}

function isDeepStrictEqual(one: unknown, other: unknown): boolean {
  try {
    assert.deepStrictEqual(one, other);
    return true;
  } catch {
    return false;
  }
}

/** Returns the name under which the job would have a file. */
export function toFileName(file: string | URL): string {
  return path.normalize(file instanceof URL ? decodeURIComponent(file.pathname) : file).replace(/^\//, "");
}

function readAllInput(io: ProgramIo): Uint8Array {
  let all = "";
  for (let text = io.read(); text !== null; text = io.read()) {
    if (text === undefined) {
      io.giveUpForInput();
      throw new Error("The input has not ended yet.");
    }
    all += text;
  }
  return Buffer.from(all);
}

/** The files are those that the snippet names with `-with`, and those that the program writes. */
function createFileSystem(io: ProgramIo) {
  const files = new Map(Object.entries(io.job.files));
  const readFileSync = (file: string | URL | 0, options?: string | { encoding?: string }) => {
    const bytes = file === 0 || file === "/dev/stdin" ? readAllInput(io) : files.get(toFileName(file));
    if (!bytes)
      throw Object.assign(new MissingFeatureError(`ENOENT: no such file or directory, open '${file}'`), {
        code: "ENOENT",
      });
    const encoding = typeof options === "string" ? options : options?.encoding;
    return encoding ? Buffer.from(bytes).toString(encoding) : Buffer.from(bytes);
  };
  const writeFileSync = (file: string, data: string) => void files.set(toFileName(file), Buffer.from(data));
  const promises = explainMissing("fs.promises", {
    readFile: async (...args: Parameters<typeof readFileSync>) => readFileSync(...args),
    writeFile: async (...args: Parameters<typeof writeFileSync>) => writeFileSync(...args),
  });
  return { readFileSync, writeFileSync, existsSync: (file: string) => files.has(toFileName(file)), promises };
}

/** Returns the modules of Node that need no operating system, by their names without `node:`. */
export function createNodeModules(io: ProgramIo, loop: EventLoop): Map<string, unknown> {
  const fs = createFileSystem(io);
  const createInterface = (...args: ConstructorParameters<typeof LineReader>) => new LineReader(...args);
  const wait = (delay: number, value?: unknown) => new Promise((resolve) => setTimeout(resolve, delay, value));
  const partial = {
    fs,
    readline: { createInterface },
    "readline/promises": { createInterface },
    "timers/promises": { setTimeout: wait, setImmediate: (value?: unknown) => wait(0, value) },
    perf_hooks: { performance },
    url: { URL, URLSearchParams },
    util: {
      ...util,
      format,
      formatWithOptions,
      inspect,
      stripVTControlCharacters,
      styleText,
      isDeepStrictEqual,
      TextEncoder,
      TextDecoder,
    },
  };
  // Packages test for the members of `process`, so only those that cannot be mistaken for a test are stood in for.
  const refusing = explainMissing<Record<string, unknown>>("process", {});
  const lacking = ["memoryUsage", "cpuUsage", "resourceUsage", "chdir", "kill"].map((name) => [name, refusing[name]]);
  const modules: Record<(typeof browserModules)[number], object> = {
    ...partial,
    assert,
    "assert/strict": assert.strict,
    buffer: { Buffer, Blob },
    events: Object.assign(EventEmitter, { on }),
    "fs/promises": fs.promises,
    path,
    "path/posix": path,
    process: Object.assign(process, Object.fromEntries(lacking)),
    test: Object.assign(createTestModule(loop), { mock: explainMissing("mock", {}) }),
  };
  return new Map(
    Object.entries(modules).map(([name, module]) => [name, name in partial ? explainMissing(name, module) : module]),
  );
}
