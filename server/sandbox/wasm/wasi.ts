import { randomFillSync } from "node:crypto";
import { messageOf } from "../../util/errors.ts";
import { decodeAttachments } from "../attachments.ts";
import type { GuestIo } from "./guest-io.ts";
import type { WasmJob } from "./job.ts";
import { createFileCalls, errno } from "./wasi-files.ts";
import { pollOneoff, readClock } from "./wasi-poll.ts";

const CHARACTER_DEVICE = 2;
const NON_BLOCKING_FLAG = 4;

/** Runs a WASI preview 1 command with three streams, clocks, random numbers and its attachments. */
export function runWasi(job: WasmJob, io: GuestIo): never {
  try {
    const module = new WebAssembly.Module(job.code);
    const calls = new Map<string, unknown>(Object.entries(createSystemCalls(job, io, memoryBuffer)));
    const stub = (name: string) => () => (name.startsWith("path_") ? errno.noEntry : errno.notImplemented);
    const imports = WebAssembly.Module.imports(module).map(({ name }) => [name, calls.get(name) ?? stub(name)]);
    const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: Object.fromEntries(imports) });
    function memoryBuffer(): ArrayBuffer {
      if (!(exports.memory instanceof WebAssembly.Memory)) throw new Error("the program has no memory");
      return exports.memory.buffer;
    }
    if (typeof exports._start !== "function") throw new Error("the program has no entry point");
    exports._start();
  } catch (error) {
    io.write(2, `fatal error: ${messageOf(error)}\n`);
    io.exit(2);
  }
  io.exit(0);
}

/**
 * Creates the WASI calls. Each call makes new views of the memory, because growing it replaces its buffer. A bad
 * address throws.
 */
function createSystemCalls(job: WasmJob, io: GuestIo, memory: () => ArrayBuffer) {
  const view = () => new DataView(memory());
  const bytes = (address: number, length: number) => new Uint8Array(memory(), address, length);
  const writeResult = (address: number, value: number) => {
    view().setUint32(address, value, true);
    return errno.ok;
  };
  const vectors = (address: number, count: number) =>
    Array.from({ length: Math.min(count, 1024) }, (_, index) =>
      bytes(view().getUint32(address + 8 * index, true), view().getUint32(address + 8 * index + 4, true)),
    );
  /** Creates the pair of calls by which a guest reads a list of strings. */
  const stringList = (strings: string[]) => {
    const encoded = strings.map((text) => Buffer.from(`${text}\0`));
    return {
      sizes: (count: number, size: number) =>
        writeResult(count, encoded.length) || writeResult(size, Buffer.concat(encoded).length),
      get(pointers: number, start: number) {
        let address = start;
        for (const [index, text] of encoded.entries()) {
          writeResult(pointers + 4 * index, address);
          bytes(address, text.length).set(text);
          address += text.length;
        }
        return errno.ok;
      },
    };
  };
  const args = stringList(job.args);
  const environment = stringList(["HOME=/", "USER=present", "PWD=/"]);
  /** The descriptor flags of standard input, output and error. */
  const flags = [0, 0, 0];
  const files = createFileCalls(decodeAttachments(job), { view, bytes, vectors, writeResult });

  return {
    ...files,
    args_sizes_get: args.sizes,
    args_get: args.get,
    environ_sizes_get: environment.sizes,
    environ_get: environment.get,
    poll_oneoff: (subscriptions: number, events: number, count: number, written: number) =>
      writeResult(written, pollOneoff(view(), subscriptions, events, count, io)),
    proc_exit: (status: number) => io.exit(status),
    sched_yield: () => errno.ok,
    clock_time_get(clock: number, _precision: bigint, address: number) {
      view().setBigUint64(address, readClock(clock), true);
      return errno.ok;
    },
    random_get(address: number, length: number) {
      randomFillSync(bytes(address, length));
      return errno.ok;
    },
    fd_write(descriptor: number, address: number, count: number, written: number) {
      if (descriptor !== 1 && descriptor !== 2) return errno.badDescriptor;
      const chunks = vectors(address, count);
      for (const chunk of chunks) io.write(descriptor, chunk);
      return writeResult(
        written,
        chunks.reduce((total, { length }) => total + length, 0),
      );
    },
    fd_read(descriptor: number, address: number, count: number, read: number) {
      if (descriptor !== 0) return files.fd_read(descriptor, address, count, read);
      // Go reads without blocking, so that its other goroutines go on.
      if ((flags[0] ?? 0) & NON_BLOCKING_FLAG && !io.awaitInput(0)) return errno.again;
      const target = vectors(address, count).find(({ length }) => length > 0) ?? new Uint8Array();
      const chunk = io.read(target.length);
      target.set(chunk);
      return writeResult(read, chunk.length);
    },
    fd_fdstat_get(descriptor: number, address: number) {
      const current = flags[descriptor];
      if (current === undefined) return files.fd_fdstat_get(descriptor, address);
      bytes(address, 24).fill(0).set([CHARACTER_DEVICE, 0, current]);
      return errno.ok;
    },
    fd_fdstat_set_flags(descriptor: number, wanted: number) {
      if (flags[descriptor] === undefined) return errno.badDescriptor;
      flags[descriptor] = wanted;
      return errno.ok;
    },
    fd_filestat_get(descriptor: number, address: number) {
      if (flags[descriptor] === undefined) return files.fd_filestat_get(descriptor, address);
      bytes(address, 64).fill(0)[16] = CHARACTER_DEVICE;
      return errno.ok;
    },
  };
}
