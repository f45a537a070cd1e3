// These packages are ports of Node's modules, and come without types. Only what our own code uses is declared.
declare module "events" {
  export default class EventEmitter {
    on(name: string, listener: (...args: never[]) => void): this;
    off(name: string, listener: (...args: never[]) => void): this;
    once(name: string, listener: (...args: never[]) => void): this;
    emit(name: string, ...args: unknown[]): boolean;
    listenerCount(name: string): number;
  }
}

declare module "assert" {
  const assert: { strict: object; deepStrictEqual(actual: unknown, expected: unknown): void };
  export default assert;
}

declare module "util" {
  const util: object;
  export default util;
}

declare module "path-browserify" {
  const path: {
    normalize(path: string): string;
    join(...parts: string[]): string;
    resolve(...parts: string[]): string;
    dirname(path: string): string;
  };
  export default path;
}

declare module "pyodide/pyodide.asm.mjs" {
  const createPyodideModule: NonNullable<import("pyodide").PyodideConfig["createPyodideModule"]>;
  export default createPyodideModule;
}

/** The build turns a Python file into its text. */
declare module "*.py" {
  const source: string;
  export default source;
}
