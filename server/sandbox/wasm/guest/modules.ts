/** The functions through which a script inside QuickJS reaches its modules and attachments. Each may throw. */
export interface ModuleHost {
  /** Returns the name of the module that `require(specifier)` means in the module `from`. */
  resolve(specifier: string, from: string): string;
  /** Returns a CommonJS module as a function. */
  compile(name: string): (exports: unknown, require: unknown, module: unknown) => void;
  /** Each of these returns undefined for a file that does not exist. */
  readText(path: string): string | undefined;
  readBytes(path: string): ArrayBuffer | undefined;
}

/**
 * Creates `require`, and the part of `node:fs` that reads files. Its source text is evaluated inside QuickJS, so it must
 * use nothing from outside itself.
 */
export function createCommonJs(host: ModuleHost) {
  type ReadOptions = string | { encoding?: string } | undefined;
  function readFileSync(path: string, options?: ReadOptions) {
    const encoding = typeof options === "string" ? options : options?.encoding;
    if (typeof path !== "string" || (encoding && !/^utf-?8$/i.test(encoding))) {
      throw new Error("This use of readFile is not implemented in WebAssembly");
    }
    const content = encoding ? host.readText(path) : host.readBytes(path);
    if (content === undefined) {
      throw Object.assign(new Error(`ENOENT: no such file or directory, open '${path}'`), { code: "ENOENT" });
    }
    if (typeof content === "string") return content;
    return Object.defineProperty(new Uint8Array(content), "toString", {
      value: (as = "utf8") => readFileSync(path, as),
    });
  }
  function readFile(path: string, ...rest: unknown[]) {
    const done = rest.pop() as (error: unknown, content?: unknown) => void;
    promises.readFile(path, rest[0] as ReadOptions).then(
      (content) => setTimeout(done, 0, null, content),
      (error) => setTimeout(done, 0, error),
    );
  }
  /** Any other member says what is wrong when it is called, so that the failure is not taken for the program's. */
  const partial = <Members extends object>(members: Members) =>
    new Proxy(members, {
      get: (target, name) =>
        name in target || typeof name === "symbol" || ["then", "__esModule"].includes(name)
          ? Reflect.get(target, name)
          : () => {
              throw new Error(`fs.${name} is not implemented in WebAssembly`);
            },
    });
  const promises = partial({ readFile: async (path: string, options?: ReadOptions) => readFileSync(path, options) });
  const existsSync = (path: string) => host.readBytes(path) !== undefined;
  const modules = new Map<string, { exports: unknown }>([
    ["node:fs", { exports: partial({ readFileSync, readFile, existsSync, promises }) }],
    ["node:fs/promises", { exports: promises }],
  ]);

  function load(name: string): unknown {
    const known = modules.get(name);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(name, module);
    try {
      host.compile(name).call(module.exports, module.exports, createRequire(name), module);
    } catch (error) {
      modules.delete(name);
      throw error;
    }
    return module.exports;
  }
  const createRequire = (from: string) => (specifier: string) => load(host.resolve(specifier, from));
  // The source that stands for a CommonJS module in an `import` finds the module here.
  Object.assign(globalThis, { [Symbol.for("present.load")]: load });

  return {
    provideRequire: (from: string) => void Object.assign(globalThis, { require: createRequire(from) }),
    listExports: (name: string) => Object.keys(Object(load(name))),
  };
}
