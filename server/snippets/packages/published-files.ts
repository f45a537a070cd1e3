import { readFileSync, realpathSync, statSync } from "node:fs";
import { MAX_FILE_BYTES } from "../../content/content-root.ts";
import type { LoadContext } from "../../content/load-context.ts";
import { isDocumentSource, isPrivatePath } from "../../content/names.ts";
import { hasSecretName } from "../../content/secret-names.ts";
import { nameOf } from "../../deck/paths.ts";
import { pathInside } from "../../util/path-inside.ts";

/** A phone has to hold an archive in memory several times over. */
const MAX_ARCHIVE_BYTES = 32 * 1024 * 1024;
/** These are the only folders with a dot that packages may come from: a Python environment, and the stores of installers. */
const packageFolders = /(?<=^|\/)(\.venv|node_modules\/\.(pnpm|bun|deno|store))\//;

/** Reads the files of packages for one archive. Viewers get those, so the rules for private files hold here too. */
export class PublishedFiles {
  private readonly content: LoadContext;
  private readonly root: string;
  private readonly isDocumentExcluded: boolean;
  private bytes = 0;

  constructor(document: string, content: LoadContext) {
    this.content = content;
    this.root = realpathSync.native(content.files.root.folder);
    this.isDocumentExcluded = content.exclusions.ofFile(document) === "listed";
  }

  /** Takes a path on disk. Returns undefined for a file that is missing, private or too large. */
  read(file: string): Buffer | undefined {
    const { files, exclusions, settings, onProgress } = this.content;
    files.track(file);
    try {
      const real = realpathSync.native(file);
      const [path, stats] = [pathInside(this.root, real), statSync(real)];
      if (!path || !/(^|\/)(node_modules|\.venv)\//.test(path)) return undefined;
      if (isPrivatePath(path.replace(packageFolders, "")) || hasSecretName(path) || isDocumentSource(nameOf(path)))
        return undefined;
      if (settings.exclude.length > 0 && !this.isDocumentExcluded && exclusions.ofFile(path) === "listed")
        return undefined;
      if (!stats.isFile() || stats.size > Math.min(MAX_FILE_BYTES, MAX_ARCHIVE_BYTES - this.bytes)) return undefined;
      this.bytes += stats.size;
      onProgress?.(stats.size);
      return readFileSync(real);
    } catch {
      return undefined;
    }
  }
}
