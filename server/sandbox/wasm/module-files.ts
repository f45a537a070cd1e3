import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { decodeAttachments } from "../attachments.ts";
import type { WasmJob } from "./job.ts";

/** The folder in which the program seems to lie. Modules are named by their paths from it. */
const SOURCE = "/src";
const providedModules = ["node:fs", "node:fs/promises"];

/** Finds and reads what a script imports. */
export class ModuleFiles {
  readonly #attachments: Map<string, Buffer>;

  constructor(job: WasmJob) {
    this.#attachments = decodeAttachments(job);
  }

  read(path: string): Buffer | undefined {
    return this.#attachments.get(posix.relative(SOURCE, posix.resolve(SOURCE, path)));
  }

  /** Returns the name of the module that a specifier means in the module `from`, or throws as Node does. */
  resolve(specifier: string, from: string): string {
    if (isBuiltin(specifier)) {
      const name = specifier.replace(/^(node:)?/, "node:");
      if (providedModules.includes(name)) return name;
      throw new Error(`could not load module '${specifier}'`);
    }
    const folder = posix.dirname(posix.resolve(SOURCE, from));
    const found = /^(\.\.?(\/|$)|\/)/.test(specifier) ? this.#findFile(posix.resolve(folder, specifier)) : undefined;
    if (!found) throw new Error(`Cannot find module '${specifier}'`);
    return posix.relative(SOURCE, found);
  }

  #findFile(path: string): string | undefined {
    const candidates = [
      path,
      path.replace(/js$/, "ts"),
      ...[".js", ".json", ".ts", "/index.js"].map((end) => path + end),
    ];
    return candidates.find((candidate) => this.read(candidate));
  }
}
