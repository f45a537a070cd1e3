import { encodePath, foldersAbove, joinPath } from "../deck/paths.ts";
import type { LoadContext } from "./load-context.ts";
import { isPrivateExport } from "./private-exports.ts";
import { findSiteFileUses } from "./references.ts";
import { findScriptLoads, isWebAsset, type ScriptLoads } from "./script-loads.ts";

const MAX_PAGES_PER_FOLDER = 50;
const loadsByContext = new WeakMap<LoadContext, Map<string, ScriptLoads[]>>();

function readPages(folder: string, content: LoadContext): ScriptLoads[] {
  const { files, exclusions } = content;
  if (exclusions.ofFolder(folder)) return [];
  return files
    .list(folder)
    .files.flatMap((name) => (/\.html?$/i.test(name) ? joinPath(folder, name) : []))
    .slice(0, MAX_PAGES_PER_FOLDER)
    .filter((page) => !exclusions.ofFile(page) && !isPrivateExport(page, files))
    .map((page) => {
      const { named } = findSiteFileUses([`/${encodePath(page)}`], "/", content);
      const { loaded, scriptFolders } = findScriptLoads(page, named, content);
      return { loaded: [...named, ...loaded], scriptFolders };
    });
}

/** Returns what the HTML pages in the folders above a path load. */
function findLoadsAbove(path: string, content: LoadContext): ScriptLoads[] {
  const byFolder = loadsByContext.get(content) ?? new Map<string, ScriptLoads[]>();
  loadsByContext.set(content, byFolder);
  return [...foldersAbove(path), ""].flatMap((folder) => {
    const loads = byFolder.get(folder) ?? readPages(folder, content);
    byFolder.set(folder, loads);
    return loads;
  });
}

const isInside = (path: string, folder: string) => path.startsWith(`${folder}/`);

/** A listing offers HTML pages that no document links to, and such a page may keep its libraries in `vendor/`. */
export function isNeededByPage(realPath: string, content: LoadContext): boolean {
  return findLoadsAbove(realPath, content).some(
    ({ loaded, scriptFolders }) =>
      loaded.includes(realPath) || (isWebAsset(realPath) && scriptFolders.some((folder) => isInside(realPath, folder))),
  );
}

/** Says whether a folder may hold a file that such a page needs. */
export function mayBeNeededByPage(folder: string, content: LoadContext): boolean {
  return findLoadsAbove(folder, content).some(
    ({ loaded, scriptFolders }) =>
      [...loaded, ...scriptFolders].some((path) => isInside(`${path}/`, folder)) ||
      scriptFolders.some((outer) => isInside(folder, outer)),
  );
}
