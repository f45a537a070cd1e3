import { lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { DocumentError } from "../deck/diagnostics.ts";
import { joinPath, leavesRoot } from "../deck/paths.ts";
import type { ToolFiles } from "../parse/dialects/reader.ts";
import { decodeAndNormalize } from "../util/decode.ts";
import { pathInside } from "../util/path-inside.ts";
import type { TrackedFiles } from "./tracked-files.ts";

/** These are the only dot-files that are ever read as content. They name themes, and none of their text is shown. */
const toolDotFile = /^(.*?)\/?(\.marprc(?:\.ya?ml|\.json)?|\.vscode\/settings\.json)$/;
const MAX_DOT_FILE_BYTES = 256 * 1024;

function readDotFile(folder: string, name: string, files: TrackedFiles): Buffer | undefined {
  if (!files.root.find(folder)) return undefined;
  const pathOf = (inner: string) => files.root.absolute(joinPath(folder, inner));
  files.track(pathOf(name));
  try {
    const stats = lstatSync(pathOf(name), { throwIfNoEntry: false });
    // A link could lead out of the content root.
    const isPlain = stats && (!name.includes("/") || lstatSync(pathOf(".vscode")).isDirectory());
    return isPlain && stats.isFile() && stats.size <= MAX_DOT_FILE_BYTES ? readFileSync(pathOf(name)) : undefined;
  } catch {
    return undefined;
  }
}

const iconSet = /(^|\/)node_modules\/@iconify-json\/[a-z\d-]+\/icons\.json$/;

/** pnpm links each package into a dot-folder, so an icon set may be read from there, but only within the root. */
function readIconSet(path: string, files: TrackedFiles): string | undefined {
  if (leavesRoot(path)) return undefined;
  const file = files.root.absolute(path);
  files.track(file);
  try {
    const real = realpathSync.native(file);
    const inner = pathInside(realpathSync.native(files.root.folder), real) ?? "";
    return iconSet.test(inner) && statSync(real).isFile() ? readFileSync(real, "utf8") : undefined;
  } catch {
    return undefined;
  }
}

/** Lets the reader of another tool's deck find that tool's settings and themes. */
export function openToolFiles(files: TrackedFiles): ToolFiles {
  return {
    list: (folder) => files.list(folder),
    read(path, maxBytes) {
      if (iconSet.test(path)) return readIconSet(path, files);
      const [, folder = "", dotFile] = toolDotFile.exec(path) ?? [];
      try {
        const bytes = dotFile ? readDotFile(folder, dotFile, files) : files.isFile(path) && files.read(path, maxBytes);
        return bytes ? decodeAndNormalize(bytes) : undefined;
      } catch (error) {
        if (error instanceof DocumentError) return undefined;
        throw error;
      }
    },
  };
}
