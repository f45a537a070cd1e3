import { joinPath } from "../../../deck/paths.ts";
import type { ToolFiles } from "../reader.ts";
import builtInThemes from "./built-in-themes.ts";
import { foldersAround } from "./settings.ts";

/** A search for themes gives up after this many folders, so that a large repository does not hold up a page. */
const MAX_FOLDERS = 150;
const MAX_DEPTH = 3;
/** Of the folders beside those that a deck is in, only these are searched. */
const likelyFolder = /theme|style|css|asset|marp|template|common|shared|static|public|resource|^src$/i;

const nameOfTheme = (css: string) => /^[ \t*!/]*@theme[ \t]+(.+?)[ \t]*(?:\*\/|$)/m.exec(css)?.[1];

/** Finds themes by the names in their `@theme` comments. */
export class ThemeFinder {
  private readonly file: string;
  private readonly toolFiles: ToolFiles;
  private readonly configured = new Map<string, string>();
  private nearby: Map<string, string> | undefined;
  private readonly searched = new Set<string>();

  constructor(file: string, toolFiles: ToolFiles, themeSet: readonly string[]) {
    this.file = file;
    this.toolFiles = toolFiles;
    for (const path of themeSet) {
      if (/^[^*]*\.css$/i.test(path)) this.addFile(this.configured, path);
      else this.addFolder(this.configured, path.replace(/\/?[^/]*\*.*/, ""), MAX_DEPTH);
    }
  }

  /** Returns the CSS of a theme. A configured theme wins over a built-in one, and that over one which is just nearby. */
  find(name: string): string | undefined {
    const known = this.configured.get(name) ?? this.findBuiltIn(name);
    if (known !== undefined || /\/|\.s?css$/i.test(name)) return known;
    this.nearby ??= this.searchNearby();
    return this.nearby.get(name);
  }

  findBuiltIn(name: string): string | undefined {
    return Object.hasOwn(builtInThemes, name) ? builtInThemes[name]?.css : undefined;
  }

  private searchNearby(): Map<string, string> {
    const themes = new Map<string, string>();
    for (const folder of foldersAround(this.file)) {
      this.addFolder(themes, folder, 0);
      for (const name of this.toolFiles.list(folder).folders)
        if (likelyFolder.test(name)) this.addFolder(themes, joinPath(folder, name), MAX_DEPTH - 1);
    }
    const [own = ""] = foldersAround(this.file);
    for (const name of this.toolFiles.list(own).folders) this.addFolder(themes, joinPath(own, name), 0);
    return themes;
  }

  private addFolder(themes: Map<string, string>, folder: string, depth: number): void {
    if (this.searched.has(folder) || this.searched.size >= MAX_FOLDERS) return;
    this.searched.add(folder);
    const { files, folders } = this.toolFiles.list(folder);
    for (const name of files) if (/\.css$/i.test(name)) this.addFile(themes, joinPath(folder, name));
    for (const name of depth > 0 ? folders : [])
      if (name !== "node_modules") this.addFolder(themes, joinPath(folder, name), depth - 1);
  }

  private addFile(themes: Map<string, string>, path: string): void {
    const css = this.toolFiles.read(path) ?? "";
    const name = css.includes("@theme") ? nameOfTheme(css) : undefined;
    if (name && !themes.has(name)) themes.set(name, css);
  }
}
