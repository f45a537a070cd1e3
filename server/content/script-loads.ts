import { folderOf, linkedPath } from "../deck/paths.ts";
import type { LoadContext } from "./load-context.ts";

const script = /\.(m?js|html?)$/i;
/** A string that may name a file which a script imports or fetches, or a folder in an import map. */
const pathString =
  /["'`]([\w./@-]{1,200}\.(?:m?js|css|wasm|json|png|jpe?g|gif|svg|webp|avif|mp[34]|webm|gl(?:b|tf))|\.\.?\/[\w./@-]{1,200}\/)["'`]/g;
const MAX_STRINGS = 200;
const MAX_SCRIPTS = 50;

/** What the scripts and pages of a document may load by themselves, by real paths from the content root. */
export interface ScriptLoads {
  /** The files whose names are in a script. */
  loaded: string[];
  /** The excluded folders that hold such a script, whose other scripts, styles and fonts it may need. */
  scriptFolders: string[];
}

export function isWebAsset(path: string): boolean {
  return /\.(m?js|css|wasm|woff2?|ttf|otf)$/i.test(path);
}

function readPathStrings(path: string, { files }: LoadContext): string[] {
  try {
    const matches = files.read(path).toString("latin1").matchAll(pathString);
    return [...new Set(Array.from(matches, ([, text = ""]) => text))].slice(0, MAX_STRINGS);
  } catch {
    // A file that is too large or cannot be read names nothing.
    return [];
  }
}

/** The parts of an npm package load each other across its folders. */
function libraryFolderOf(path: string): string {
  return /^(.*\/)?node_modules\/(@[^/]+\/)?[^/]+(?=\/)/.exec(path)?.[0] ?? folderOf(path);
}

/** `named` lists the files that a document links to or shows. */
export function findScriptLoads(document: string, named: string[], content: LoadContext): ScriptLoads {
  const scripts = new Set(named.filter((path) => script.test(path)));
  // An import starts from its script, and a fetch from the page that runs the script.
  const pages = [document, ...named.filter((path) => /\.html?$/i.test(path))];
  const [loaded, folders] = [new Set<string>(), new Set<string>()];
  for (const path of scripts) {
    folders.add(libraryFolderOf(path));
    const bases = pages.includes(path) ? [path] : [path, ...pages.filter((page) => path.startsWith(folderOf(page)))];
    for (const text of readPathStrings(path, content)) {
      for (const target of bases.map((base) => linkedPath(base, text.replace(/\/$/, "")))) {
        const found = target ? content.files.find(target) : undefined;
        if (!found) continue;
        (found.stats.isFile() ? loaded : folders).add(found.realPath);
        if (script.test(found.realPath) && scripts.size < MAX_SCRIPTS) scripts.add(found.realPath);
      }
    }
  }
  return { loaded: [...loaded], scriptFolders: [...folders].filter((folder) => content.exclusions.ofFolder(folder)) };
}
