import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { folderOf, joinPath, nameOf } from "../deck/paths.ts";
import type { TrackedFiles } from "./tracked-files.ts";

/** `listed` is by `exclude` in `present.toml`. `generated` is a folder of other people's code, or one that git ignores. */
export type Exclusion = "listed" | "generated";

const generatedFolders = ["node_modules", "vendor", "venv", "target"];

/** One `.gitignore` file. `toOwnPath` turns a path from the content root into one from that file's folder. */
interface IgnoreFile {
  rules: Ignore;
  toOwnPath(path: string): string;
}

/** Returns true or false if a pattern excludes or includes the path, and undefined if none applies to it. */
function applyRules(rules: Ignore, path: string): boolean | undefined {
  const { ignored, unignored } = rules.test(path);
  return ignored || unignored ? ignored : undefined;
}

export const createRules = (patterns: string | readonly string[]) => ignore({ allowRelativePaths: true }).add(patterns);

/** Says which files and folders are kept out of the library. */
export class Exclusions {
  private readonly files: TrackedFiles;
  private readonly patterns: readonly string[];
  private rules: Ignore | undefined;
  private readonly byFolder = new Map<string, Exclusion | undefined>([["", undefined]]);
  private readonly ignoreFilesByFolder = new Map<string, IgnoreFile[]>();

  /** The patterns are written as in a `.gitignore` file. */
  constructor(files: TrackedFiles, patterns: readonly string[]) {
    this.files = files;
    this.patterns = patterns;
  }

  ofFile(path: string): Exclusion | undefined {
    return this.applyPatterns(path) ? "listed" : this.ofFolder(folderOf(path));
  }

  ofFolder(path: string): Exclusion | undefined {
    if (!this.byFolder.has(path)) this.byFolder.set(path, this.judgeFolder(path));
    return this.byFolder.get(path);
  }

  /** A Python environment can have any name, so it is known by its settings file. */
  holdsOthersCode(folder: string): boolean {
    if (generatedFolders.includes(nameOf(folder).toLowerCase())) return true;
    return existsSync(this.files.root.absolute(joinPath(folder, "pyvenv.cfg")));
  }

  private applyPatterns(path: string): boolean | undefined {
    if (this.patterns.length === 0) return undefined;
    this.rules ??= createRules(this.patterns);
    return applyRules(this.rules, path.normalize());
  }

  private judgeFolder(path: string): Exclusion | undefined {
    const isListed = this.applyPatterns(`${path}/`);
    if (isListed) return "listed";
    const parent = folderOf(path);
    const inherited = this.ofFolder(parent);
    if (inherited || isListed === false) return inherited;
    if (this.holdsOthersCode(path)) return "generated";
    // The nearest file decides. A file that ignores a folder which has been taken back in has no more say inside it.
    const verdicts = this.ignoreFilesFor(parent)
      .filter(({ rules, toOwnPath }) => !(toOwnPath(parent) && rules.ignores(`${toOwnPath(parent)}/`)))
      .map(({ rules, toOwnPath }) => applyRules(rules, `${toOwnPath(path)}/`));
    return verdicts.findLast((verdict) => verdict !== undefined) ? "generated" : undefined;
  }

  /** Lists the `.gitignore` files that apply inside a folder, the outermost first. */
  private ignoreFilesFor(folder: string): IgnoreFile[] {
    let found = this.ignoreFilesByFolder.get(folder);
    if (found) return found;
    const own = this.readIgnoreFile(this.files.root.absolute(folder), (path) =>
      path.slice(folder ? folder.length + 1 : 0),
    );
    found = [...(folder ? this.ignoreFilesFor(folderOf(folder)) : this.readOuterIgnoreFiles()), ...own];
    this.ignoreFilesByFolder.set(folder, found);
    return found;
  }

  /** The served folder is often only a part of its repository. */
  private readOuterIgnoreFiles(): IgnoreFile[] {
    const outer: { folder: string; pathToRoot: string }[] = [];
    let [folder, pathToRoot] = [resolve(this.files.root.folder), ""];
    while (!existsSync(join(folder, ".git"))) {
      if (folder === dirname(folder)) return [];
      [folder, pathToRoot] = [dirname(folder), joinPath(basename(folder), pathToRoot)];
      outer.unshift({ folder, pathToRoot });
    }
    return outer.flatMap(({ folder, pathToRoot }) => this.readIgnoreFile(folder, (path) => joinPath(pathToRoot, path)));
  }

  private readIgnoreFile(folder: string, toOwnPath: IgnoreFile["toOwnPath"]): IgnoreFile[] {
    const file = join(folder, ".gitignore");
    this.files.track(file);
    try {
      // A pipe of that name would block the thread.
      const isFile = statSync(file, { throwIfNoEntry: false })?.isFile();
      return isFile ? [{ rules: createRules(readFileSync(file, "utf8")), toOwnPath }] : [];
    } catch {
      return [];
    }
  }
}
