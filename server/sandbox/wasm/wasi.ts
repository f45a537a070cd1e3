import { randomFillSync } from "node:crypto";
import { messageOf } from "../../deck/diagnostics.ts";
import type { Job } from "./job.ts";
import type { Terminal } from "./terminal.ts";
import { nanoseconds, pollOneoff } from "./wasi-poll.ts";

const errno = { ok: 0, again: 6, badDescriptor: 8, noEntry: 44, notImplemented: 52 };
const characterDevice = 2;
const nonBlocking = 4;

/** Runs a WASI preview 1 command with three streams, clocks and random numbers. There is no file system to escape. */
export function runWasi(job: Job, terminal: Terminal): never {
  try {
    const module = new WebAssembly.Module(job.code);
    const calls = new Map<string, unknown>(Object.entries(systemCalls(job, terminal, memoryBuffer)));
    const absent = (name: string) => () => (name.startsWith("path_") ? errno.noEntry : errno.notImplemented);
    const imports = WebAssembly.Module.imports(module).map(({ name }) => [name, calls.get(name) ?? absent(name)]);
    const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: Object.fromEntries(imports) });
    function memoryBuffer(): ArrayBuffer {
      if (!(exports.memory instanceof WebAssembly.Memory)) throw new Error("the program has no memory");
      return exports.memory.buffer;
    }
    if (typeof exports._start !== "function") throw new Error("the program has no entry point");
    exports._start();
  } catch (error) {
    terminal.write(2, `fatal error: ${messageOf(error)}\n`);
    terminal.exit(2);
  }
  terminal.exit(0);
}

/** Views are made afresh in each call, because growing the memory replaces its buffer. A bad address throws. */
function systemCalls(job: Job, terminal: Terminal, memory: () => ArrayBuffer) {
  const view = () => new DataView(memory());
  const bytes = (address: number, length: number) => new Uint8Array(memory(), address, length);
  const answer = (address: number, value: number) => {
    view().setUint32(address, value, true);
    return errno.ok;
  };
  const vectors = (address: number, count: number) =>
    Array.from({ length: Math.min(count, 1024) }, (_, index) =>
      bytes(view().getUint32(address + 8 * index, true), view().getUint32(address + 8 * index + 4, true)),
    );
  /** The two calls that hand over a list of strings. */
  const stringList = (strings: string[]) => {
    const encoded = strings.map((text) => Buffer.from(`${text}\0`));
    return {
      sizes: (count: number, size: number) =>
        answer(count, encoded.length) || answer(size, Buffer.concat(encoded).length),
      get(pointers: number, start: number) {
        let address = start;
        for (const [index, text] of encoded.entries()) {
          answer(pointers + 4 * index, address);
          bytes(address, text.length).set(text);
          address += text.length;
        }
        return errno.ok;
      },
    };
  };
  const args = stringList(job.args);
  const environment = stringList(["HOME=/", "USER=present", "PWD=/"]);
  /** Of the three streams. */
  const flags = [0, 0, 0];

  return {
    args_sizes_get: args.sizes,
    args_get: args.get,
    environ_sizes_get: environment.sizes,
    environ_get: environment.get,
    poll_oneoff: (subscriptions: number, events: number, count: number, written: number) =>
      answer(written, pollOneoff(view(), subscriptions, events, count, terminal)),
    proc_exit: (status: number) => terminal.exit(status),
    sched_yield: () => errno.ok,
    fd_close: () => errno.ok,
    // This is how a guest learns that it has no folders.
    fd_prestat_get: () => errno.badDescriptor,
    clock_time_get(clock: number, _precision: bigint, address: number) {
      view().setBigUint64(address, nanoseconds(clock), true);
      return errno.ok;
    },
    random_get(address: number, length: number) {
      randomFillSync(bytes(address, length));
      return errno.ok;
    },
    fd_write(descriptor: number, address: number, count: number, written: number) {
      if (descriptor !== 1 && descriptor !== 2) return errno.badDescriptor;
      const pieces = vectors(address, count);
      for (const piece of pieces) terminal.write(descriptor, piece);
      return answer(
        written,
        pieces.reduce((total, { length }) => total + length, 0),
      );
    },
    fd_read(descriptor: number, address: number, count: number, read: number) {
      if (descriptor !== 0) return errno.badDescriptor;
      // Go reads without blocking, so that its other goroutines go on.
      if ((flags[0] ?? 0) & nonBlocking && !terminal.awaitInput(0)) return errno.again;
      const target = vectors(address, count).find(({ length }) => length > 0) ?? new Uint8Array();
      const piece = terminal.read(target.length);
      target.set(piece);
      return answer(read, piece.length);
    },
    fd_fdstat_get(descriptor: number, address: number) {
      const current = flags[descriptor];
      if (current === undefined) return errno.badDescriptor;
      bytes(address, 24).fill(0).set([characterDevice, 0, current]);
      return errno.ok;
    },
    fd_fdstat_set_flags(descriptor: number, wanted: number) {
      if (flags[descriptor] === undefined) return errno.badDescriptor;
      flags[descriptor] = wanted;
      return errno.ok;
    },
    fd_filestat_get(descriptor: number, address: number) {
      if (flags[descriptor] === undefined) return errno.badDescriptor;
      bytes(address, 64).fill(0)[16] = characterDevice;
      return errno.ok;
    },
  };
}
