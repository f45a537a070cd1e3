import path from "path-browserify";
import { adviseInstall } from "../../../../server/protocol/install-advice.ts";
import {
  ARCHIVE_FILE,
  packageOf,
  type ResolvedImports,
  type ScriptArchive,
} from "../../../../server/protocol/packages.ts";
import {
  findScriptImports,
  type ImportKind,
  isPathSpecifier,
  listModuleCandidates,
} from "../../../../server/protocol/script-imports.ts";
import { compile } from "./module-compiler.ts";
import { MissingFeatureError, toFileName } from "./node-modules.ts";

/** Only a package's file has `imports`. The program's own files are found by their names. */
interface ModuleSource {
  name: string;
  source: string;
  imports?: ResolvedImports;
}

interface LoadedModule {
  module: { exports: unknown };
  isModule: boolean;
}

function createMissingModuleError(specifier: string, isInstalled: boolean): Error {
  if (!isInstalled && isPathSpecifier(specifier)) {
    const message = `Cannot find module '${specifier}'. A snippet gets only the modules that it imported when it was saved, from its own folder or one below it.`;
    return Object.assign(new MissingFeatureError(message), { code: "MODULE_NOT_FOUND" });
  }
  const name = isInstalled ? undefined : packageOf(specifier);
  const message = name
    ? `Cannot find module '${specifier}'. The browser has only the packages that the document's snippets import.`
    : `The module ${specifier} is not available in the browser.`;
  const hint = name && adviseInstall({ registry: "npm", name });
  return Object.assign(new MissingFeatureError(message), { code: "MODULE_NOT_FOUND", hint });
}

/** As in Node, the default import of a CommonJS module is all of it, even if it says that it was compiled from another. */
function toImported({ module: { exports }, isModule }: LoadedModule): unknown {
  if (isModule) return exports;
  const members = Object.keys(Object(exports)).map((key) => [
    key,
    { enumerable: true, get: () => Object(exports)[key] },
  ]);
  const own = { __esModule: { value: true }, default: { value: exports, enumerable: true } };
  return Object.defineProperties({}, { ...Object.fromEntries(members), ...own });
}

/** Loads a program and the modules that it asks for. */
export class ModuleLoader {
  private readonly builtIns: ReadonlyMap<string, unknown>;
  private readonly files: ReadonlyMap<string, Uint8Array>;
  private readonly archive: ScriptArchive;
  private readonly loaded = new Map<string, LoadedModule>();

  constructor(builtIns: ReadonlyMap<string, unknown>, files: Record<string, Uint8Array>) {
    this.builtIns = builtIns;
    this.files = new Map(Object.entries(files));
    this.archive = JSON.parse(this.readText(ARCHIVE_FILE) || '{ "imports": {}, "modules": [] }');
  }

  /** Compiles the program, and returns the function that runs it. Throws `SyntaxError`. */
  prepare(source: string, name: string): () => unknown {
    return this.prepareModule({ name, source }, true);
  }

  private readText(name: string): string {
    return new TextDecoder().decode(this.files.get(name));
  }

  private prepareModule(from: ModuleSource, isMain: boolean): () => unknown {
    const { name, source } = from;
    const module = { exports: {} };
    if (name.endsWith(".json")) {
      this.loaded.set(name, { module, isModule: false });
      return () => Object.assign(module, { exports: JSON.parse(source) });
    }
    const { run, isModule } = compile(source, name, isMain);
    this.loaded.set(name, { module, isModule });
    const [file, folder] = [`/${name}`, path.dirname(`/${name}`)];
    // An import has been turned into a call of `require` too.
    let kinds: Map<string, ImportKind> | undefined;
    const require = (specifier: string) => {
      kinds ??= findScriptImports(source);
      return this.require(specifier, from, kinds.get(specifier) === "import");
    };
    Object.assign(require, { main: isMain && module });
    const meta = { url: `file://${file}`, filename: file, dirname: folder, main: isMain };
    return () => run.call(module.exports, require, module, module.exports, file, folder, meta);
  }

  /** Returns null for a module that is installed but was not sent. */
  private find(specifier: string, from: ModuleSource): ModuleSource | null | undefined {
    if (from.imports || !isPathSpecifier(specifier)) {
      const imports = from.imports ?? this.archive.imports;
      const position = Object.hasOwn(imports, specifier) ? imports[specifier] : undefined;
      return typeof position === "number" ? this.archive.modules[position] : position;
    }
    const wanted = toFileName(specifier.startsWith("/") ? specifier : path.join(path.dirname(from.name), specifier));
    const name = listModuleCandidates(wanted).find((each) => this.files.has(each) || this.loaded.has(each));
    return name === undefined ? undefined : { name, source: this.readText(name) };
  }

  private require(specifier: string, from: ModuleSource, isImport: boolean): unknown {
    // A package may bring its own stand-in for one of Node's modules.
    const found = this.find(specifier, from);
    if (!found) {
      const builtIn = this.builtIns.get(specifier.replace(/^node:/, ""));
      if (builtIn) return builtIn;
      throw createMissingModuleError(specifier, found === null);
    }
    const loaded = this.loaded.get(found.name) ?? this.load(found);
    return isImport ? toImported(loaded) : loaded.module.exports;
  }

  private load(found: ModuleSource): LoadedModule {
    try {
      this.prepareModule(found, false)();
    } catch (error) {
      const hasCompiled = this.loaded.delete(found.name);
      // Node may well take what has failed here, such as an `await` at the top level.
      if (!hasCompiled && (found.imports || /\bawait\b/.test(found.source)))
        throw new MissingFeatureError(`${found.name} cannot be loaded in the browser. ${error}`);
      throw error;
    }
    return this.loaded.get(found.name) as LoadedModule;
  }
}
