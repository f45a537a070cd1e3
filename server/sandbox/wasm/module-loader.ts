import type { QuickJSContext, QuickJSHandle } from "quickjs-emscripten-core";
import { messageOf } from "../../util/errors.ts";
import { createCommonJs } from "./guest/modules.ts";
import type { ModuleFiles } from "./module-files.ts";

/** Only the loader can report an error, so a module that is not found is named by this and the message. */
const NOT_FOUND = "not found: ";

/** As in Node, a file is a module if it cannot be a script. */
export function isModule(vm: QuickJSContext, script: string, name: string): boolean {
  if (/\.[mc][jt]s$/.test(name)) return /\.m[jt]s$/.test(name);
  return vm.evalCode(script, name, { type: "global", compileOnly: true }).error !== undefined;
}

/**
 * Lets a script import and require its attachments and packages. Returns a function that gives a script the global `require`.
 * `toScript` turns the source of a module into JavaScript.
 */
export function installModules(
  vm: QuickJSContext,
  files: ModuleFiles,
  toScript: (source: string, name: string) => string,
) {
  const scriptOf = (name: string) => {
    const source = files.read(name)?.toString().replace(/^#!.*/, "") ?? "";
    return name.endsWith(".json") ? `module.exports = JSON.parse(${JSON.stringify(source)})` : toScript(source, name);
  };
  const calls: Record<string, (first: string, second: string) => QuickJSHandle | undefined> = {
    resolve: (specifier, from) => vm.newString(files.resolve(specifier, from, "require")),
    compile(name) {
      const script = scriptOf(name);
      if (isModule(vm, script, name)) throw new Error(`could not load module '${name}' with require`);
      return vm.unwrapResult(
        vm.evalCode(`(function (exports, require, module) {${script}\n})`, name, { type: "global" }),
      );
    },
    readText(path) {
      const content = files.read(path);
      return content && vm.newString(content.toString());
    },
    readBytes(path) {
      const content = files.read(path);
      return content && vm.newArrayBuffer(new Uint8Array(content).buffer);
    },
  };
  const host = vm.newObject();
  for (const [name, call] of Object.entries(calls)) {
    const guestCall = (first = vm.undefined, second = vm.undefined) => call(vm.getString(first), vm.getString(second));
    vm.setProp(host, name, vm.newFunction(name, guestCall));
  }
  const create = vm.unwrapResult(vm.evalCode(`(${createCommonJs})`, "present"));
  const commonJs = vm.unwrapResult(vm.callFunction(create, vm.undefined, host));

  function load(name: string) {
    if (name.startsWith(NOT_FOUND)) return { error: new Error(name.slice(NOT_FOUND.length)) };
    const script = scriptOf(name);
    if (isModule(vm, script, name)) return script;
    // A CommonJS module has to run before the names of its exports are known.
    const listed = vm.callMethod(commonJs, "listExports", [vm.newString(name)]);
    if (listed.error) return { error: listed.error };
    const keys: string[] = vm.dump(listed.value);
    const names = keys.filter((key) => key !== "default" && /^[A-Za-z_$][\w$]*$/.test(key));
    const lines = names.map((key, index) => `const $${index} = all.${key}; export { $${index} as ${key} };`);
    return [
      `const all = globalThis[Symbol.for("present.load")](${JSON.stringify(name)}); export default all;`,
      ...lines,
    ].join("\n");
  }
  vm.runtime.setModuleLoader(load, (from, specifier) => {
    try {
      return files.resolve(specifier, from, "import");
    } catch (error) {
      return NOT_FOUND + messageOf(error);
    }
  });
  return (from: string) => void vm.callMethod(commonJs, "provideRequire", [vm.newString(from)]);
}
