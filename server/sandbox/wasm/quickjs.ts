import { StringDecoder } from "node:string_decoder";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
} from "quickjs-emscripten-core";
import { messageOf } from "../../deck/diagnostics.ts";
import { megabyte } from "../limits.ts";
import { installGlobals } from "./guest/globals.ts";
import { makeInspect } from "./guest/inspect.ts";
import { type Job, type Setup, wasmPageBytes } from "./job.ts";
import type { Terminal } from "./terminal.ts";

/** What the QuickJS build asks for at the least. */
const initialPages = 256;

/** Runs JavaScript or TypeScript in QuickJS, which is itself WebAssembly. */
export async function runScript({ kind, limits }: Setup, awaitJob: () => Job, terminal: Terminal): Promise<never> {
  const stripper = kind === "typescript" ? await import("../languages/strip-types.ts") : undefined;
  // QuickJS's own memory limit does not hold, while that of its WebAssembly memory does.
  const maximum = Math.max(initialPages, Math.floor(limits.memoryBytes / wasmPageBytes));
  const wasmMemory = new WebAssembly.Memory({ initial: initialPages, maximum });
  const { default: imported } = await import("@jitl/quickjs-wasmfile-release-sync");
  const variant = "default" in imported ? imported.default : imported;
  const vm = (await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }))).newContext();
  vm.runtime.setMaxStackSize(megabyte);
  vm.runtime.setModuleLoader((name) => ({ error: new Error(`could not load module '${name}'`) }));
  const install = vm.unwrapResult(vm.evalCode(`(host) => (${installGlobals})(host, (${makeInspect})())`, "present"));
  const loop = vm.unwrapResult(vm.callFunction(install, vm.undefined, hostObject(vm, terminal)));

  const { name, code } = awaitJob();
  let script = code.toString();
  try {
    script = stripper?.stripTypes(script, name) ?? script;
  } catch (error) {
    terminal.write(2, `${messageOf(error)}\n`);
    terminal.exit(1, "build-failed");
  }
  try {
    terminal.exit(evaluate(vm, loop, script, name));
  } catch (error) {
    // With no memory left, QuickJS cannot even make the error that says so.
    if (wasmMemory.buffer.byteLength > 0.8 * limits.memoryBytes) terminal.exit(1, "memory");
    terminal.write(2, `${messageOf(error)}\n`);
    terminal.exit(1);
  }
}

/** Handles are never freed, as the process ends with the script. Returns the exit status. */
function evaluate(vm: QuickJSContext, loop: QuickJSHandle, script: string, name: string): number {
  const fail = (error: QuickJSHandle): never => {
    throw new Error(vm.getString(vm.unwrapResult(vm.callMethod(loop, "describe", [error]))));
  };

  // As in Node, a file is a module if it cannot be a script.
  const isModule = /\.m[jt]s$/.test(name) || vm.evalCode(script, name, { type: "global", compileOnly: true }).error;
  const result = vm.evalCode(script, name, { type: isModule ? "module" : "global" });
  const value = result.error ? fail(result.error) : result.value;
  for (;;) {
    const jobs = vm.runtime.executePendingJobs();
    if (jobs.error) fail(jobs.error);
    // A module's value is a promise, and so is that of a script which ends by calling an async function.
    const state = vm.getPromiseState(value);
    if (state.type === "rejected") fail(state.error);
    const turn = vm.callMethod(loop, "turn");
    const more = turn.error ? fail(turn.error) : turn.value.consume(vm.dump.bind(vm));
    if (more !== true) return Number(more) || 0;
  }
}

/** The guest's `Host`. Only numbers and strings cross. */
function hostObject(vm: QuickJSContext, terminal: Terminal): QuickJSHandle {
  const decoder = new StringDecoder("utf8");
  const calls: Record<string, (...args: QuickJSHandle[]) => QuickJSHandle | undefined> = {
    write: (stream, text) => void terminal.write(vm.getNumber(stream) === 2 ? 2 : 1, vm.getString(text)),
    sleep: (milliseconds) => void terminal.sleep(vm.getNumber(milliseconds)),
    now: () => vm.newNumber(performance.now()),
    exit: (status) => terminal.exit(vm.getNumber(status)),
    read(milliseconds) {
      if (!terminal.awaitInput(vm.getNumber(milliseconds))) return vm.newString("");
      const piece = terminal.read(65536);
      return piece.length > 0 ? vm.newString(decoder.write(Buffer.from(piece))) : vm.null;
    },
  };
  const host = vm.newObject();
  for (const [name, call] of Object.entries(calls)) vm.setProp(host, name, vm.newFunction(name, call));
  return host;
}
