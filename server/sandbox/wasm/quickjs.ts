import { StringDecoder } from "node:string_decoder";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
} from "quickjs-emscripten-core";
import { messageOf } from "../../util/errors.ts";
import { typeScriptExtension } from "../languages/script-names.ts";
import { MEGABYTE } from "../limits.ts";
import { installGlobals } from "./guest/globals.ts";
import { createInspect } from "./guest/inspect.ts";
import type { GuestIo } from "./guest-io.ts";
import { WASM_PAGE_BYTES, type WasmJob, type WasmSetup } from "./job.ts";
import { ModuleFiles } from "./module-files.ts";
import { installModules, isModule } from "./module-loader.ts";

/** The least memory, in pages, that the QuickJS build accepts. */
const MIN_PAGES = 256;

/** Runs JavaScript or TypeScript in QuickJS, which is itself WebAssembly. */
export async function runScript({ kind, limits }: WasmSetup, awaitJob: () => WasmJob, io: GuestIo): Promise<never> {
  const stripper = kind === "typescript" ? await import("../languages/strip-types.ts") : undefined;
  // The limit is set on the WebAssembly memory, because QuickJS's own memory limit does not hold.
  const maximum = Math.max(MIN_PAGES, Math.floor(limits.memoryBytes / WASM_PAGE_BYTES));
  const wasmMemory = new WebAssembly.Memory({ initial: MIN_PAGES, maximum });
  const { default: imported } = await import("@jitl/quickjs-wasmfile-release-sync");
  const variant = "default" in imported ? imported.default : imported;
  const vm = (await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }))).newContext();
  vm.runtime.setMaxStackSize(MEGABYTE);
  const install = vm.unwrapResult(vm.evalCode(`(host) => (${installGlobals})(host, (${createInspect})())`, "present"));
  const loop = vm.unwrapResult(vm.callFunction(install, vm.undefined, createHost(vm, io)));

  const job = awaitJob();
  const { name, code } = job;
  const provideRequire = installModules(vm, new ModuleFiles(job), (source, file) =>
    stripper && typeScriptExtension.test(file) ? stripper.stripTypes(source, file) : source,
  );
  let script = code.toString();
  try {
    script = stripper?.stripTypes(script, name) ?? script;
  } catch (error) {
    io.write(2, `${messageOf(error)}\n`);
    io.exit(1, "build-failed");
  }
  try {
    const type = isModule(vm, script, name) ? "module" : "global";
    if (type === "global") provideRequire(name);
    io.exit(evaluate(vm, loop, vm.evalCode(script, name, { type })));
  } catch (error) {
    // With no memory left, QuickJS cannot even make the error that says so.
    if (wasmMemory.buffer.byteLength > 0.8 * limits.memoryBytes) io.exit(1, "memory");
    io.write(2, `${messageOf(error)}\n`);
    io.exit(1);
  }
}

/**
 * Runs the event loop of a script that has been evaluated, and returns the exit status. Handles are never freed, because the process ends with
 * the script.
 */
function evaluate(vm: QuickJSContext, loop: QuickJSHandle, result: ReturnType<QuickJSContext["evalCode"]>): number {
  const fail = (error: QuickJSHandle): never => {
    throw new Error(vm.getString(vm.unwrapResult(vm.callMethod(loop, "describe", [error]))));
  };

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

/** Creates the guest's `GuestHost` object. Only numbers and strings cross the boundary. */
function createHost(vm: QuickJSContext, io: GuestIo): QuickJSHandle {
  const decoder = new StringDecoder("utf8");
  const calls: Record<string, (...args: QuickJSHandle[]) => QuickJSHandle | undefined> = {
    write: (stream, text) => void io.write(vm.getNumber(stream) === 2 ? 2 : 1, vm.getString(text)),
    sleep: (milliseconds) => void io.sleep(vm.getNumber(milliseconds)),
    now: () => vm.newNumber(performance.now()),
    exit: (status) => io.exit(vm.getNumber(status)),
    read(milliseconds) {
      if (!io.awaitInput(vm.getNumber(milliseconds))) return vm.newString("");
      const chunk = io.read(65536);
      return chunk.length > 0 ? vm.newString(decoder.write(Buffer.from(chunk))) : vm.null;
    },
  };
  const host = vm.newObject();
  for (const [name, call] of Object.entries(calls)) vm.setProp(host, name, vm.newFunction(name, call));
  return host;
}
