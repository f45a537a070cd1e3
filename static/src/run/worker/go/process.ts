// Go's programs for JavaScript expect parts of Node in globals. This file gives them those, over files in memory.
import { createSystemError, type MemoryFiles, openFlags } from "./memory-files.ts";

/** This is the class that Go's `wasm_exec.js` defines. Go's own runner for Node uses the same private members. */
interface GoGlue {
  argv: string[];
  env: Record<string, string>;
  exited?: boolean;
  importObject: WebAssembly.Imports;
  exit(status: number): void;
  run(instance: WebAssembly.Instance): Promise<void>;
  _resume(): void;
  _pendingEvent: { id: number } | null;
  _scheduledTimeouts: Map<number, number>;
}

type NodeCallback = (error: unknown, result?: unknown) => void;

export interface GoProcess {
  argv: string[];
  env: Record<string, string>;
  files: MemoryFiles;
  write(stream: "stdout" | "stderr", text: string): void;
  /** Resolves to the next input, which is empty at its end. Without this, the input is empty. */
  read?(maxBytes: number): Promise<Uint8Array>;
  /** Called when nothing can wake the program any more. It returns a status to end with, or else Go reports it. */
  onDeadlock?(): number | undefined;
}

const fileCalls = [
  "open",
  "close",
  "read",
  "write",
  "truncate",
  "ftruncate",
  "fstat",
  "stat",
  "readdir",
  "mkdir",
  "unlink",
  "rmdir",
  "rename",
] as const;
const ignoredCalls = ["chmod", "fchmod", "chown", "fchown", "lchown", "utimes", "fsync"];
const missingCalls = ["link", "symlink", "readlink"];
/** This goroutine only tells Go of the deadlock, and is no part of the program. */
const ownGoroutine = /\ngoroutine \d+ \[select \(no cases\)\]:\nsyscall\/js\.handleEvent\(\)\n\t.*\n/;

/** Makes a function take a callback as its last argument, as Node's do. */
function withCallback(call: (...args: never[]) => unknown) {
  return (...args: unknown[]) => {
    const callback = args.pop() as NodeCallback;
    let result: unknown;
    try {
      result = call(...(args as never[]));
    } catch (error) {
      return callback(error);
    }
    callback(null, result);
  };
}

function createFileSystem({ files, write, read }: GoProcess, track: (waiting: Promise<void>) => void) {
  const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  const writeSync = (descriptor: number, bytes: Uint8Array) => {
    const stream = descriptor === 1 ? "stdout" : "stderr";
    write(stream, decoders[stream].decode(bytes, { stream: true }));
    return bytes.length;
  };
  const refuse = () => {
    throw createSystemError("ENOSYS");
  };
  const calls = Object.fromEntries([
    ...fileCalls.map((name) => [name, withCallback(files[name].bind(files))] as const),
    ...ignoredCalls.map((name) => [name, withCallback(() => {})] as const),
    ...missingCalls.map((name) => [name, withCallback(refuse)] as const),
  ]);
  type Transfer = [descriptor: number, bytes: Uint8Array, offset: number, length: number, at: unknown, NodeCallback];
  return {
    ...calls,
    constants: openFlags,
    lstat: calls.stat,
    writeSync,
    write(...args: Transfer) {
      const [descriptor, bytes, offset, length, , callback] = args;
      if (descriptor > 2) calls.write?.(...args);
      else callback(null, writeSync(descriptor, bytes.subarray(offset, offset + length)));
    },
    read(...args: Transfer) {
      const [descriptor, bytes, offset, length, , callback] = args;
      if (descriptor > 2) return calls.read?.(...args);
      const deliver = (input: Uint8Array) => {
        bytes.set(input, offset);
        callback(null, input.length);
      };
      if (read) track(read(length).then(deliver));
      else deliver(new Uint8Array());
    },
  };
}

/** Runs a program to its end, and resolves to its status. A worker runs one at a time. */
export async function runGo(glue: string, module: WebAssembly.Module, process: GoProcess): Promise<number> {
  const { files } = process;
  let reads = 0;
  let checkIdle = () => {};
  /** Go's report of a deadlock comes in many pieces, which are gathered here. */
  let report: string | undefined;
  const write: GoProcess["write"] = (stream, text) => {
    if (report === undefined) process.write(stream, text);
    else report += text;
  };
  const track = async (waiting: Promise<void>) => {
    reads++;
    await waiting;
    reads--;
    checkIdle();
  };
  const id = () => 1000;
  const ids = {
    getuid: id,
    getgid: id,
    geteuid: id,
    getegid: id,
    getgroups: () => [],
    pid: 1,
    ppid: 0,
    umask: () => 0o22,
  };
  Object.assign(globalThis, {
    fs: createFileSystem({ ...process, write }, track),
    path: { resolve: (...parts: string[]) => files.resolve(...parts) },
    process: { ...ids, cwd: () => files.folder, chdir: (path: string) => files.chdir(path) },
    // Without `fetch`, Go uses a network of its own in memory, so that a program can serve and call itself.
    fetch: undefined,
  });
  const go: GoGlue = new Function(`${glue}\nreturn new globalThis.Go();`)();
  Object.assign(go, { argv: process.argv, env: process.env });
  const instance = await WebAssembly.instantiate(module, go.importObject);

  return new Promise<number>((resolve, reject) => {
    go.exit = resolve;
    const resume = go._resume.bind(go);
    let depth = 0;
    checkIdle = () => {
      if (go.exited || depth > 0 || reads > 0 || go._scheduledTimeouts.size > 0) return;
      const status = process.onDeadlock?.();
      if (status !== undefined) return resolve(status);
      // Go's runtime takes this event to mean that nothing will come.
      go._pendingEvent = { id: 0 };
      report = "";
      resume();
      process.write("stderr", report.replace(ownGoroutine, ""));
    };
    const stop = (error: unknown) => {
      go.exited = true;
      reject(error);
    };
    /** Go calls back into itself, so only the outermost call can tell that it has come to rest. */
    const enter = (call: () => void) => {
      depth++;
      try {
        call();
        depth--;
        checkIdle();
      } catch (error) {
        stop(error);
      }
    };
    go._resume = () => (go.exited ? go._scheduledTimeouts.clear() : enter(resume));
    // `run` reports a crash through its promise, and until that has had its turn the crash looks like a deadlock.
    depth++;
    go.run(instance).catch(stop);
    queueMicrotask(() => enter(() => depth--));
  });
}
