import { createHash } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { isPrivateName } from "../../content/names.ts";
import { removeEmptyFolders } from "../../util/empty-folders.ts";
import { replaceFile, writeError } from "../../util/write-file.ts";

/** This file lists what a build wrote, so that the next build touches nothing else. */
export const MANIFEST = ".present-build";
const VERSION = 1;
/** This stands in place of a digest until a file is written, so that a build that is cut off can be resumed. */
const PLANNED = "planned";

function digest(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("hex");
}

function readManifest(file: string): Map<string, unknown> {
  if (!existsSync(file)) return new Map();
  try {
    const { version, files } = JSON.parse(readFileSync(file, "utf8"));
    const isSafePath = (path: string) => !path.split(/[/\\]/).some(isPrivateName);
    if (version === VERSION) return new Map(Object.entries(files).filter(([path]) => isSafePath(path)));
  } catch {
    // The error below covers this case too.
  }
  throw new Error(`${file} is damaged, or is from a later version of present. Build into an empty folder.`);
}

/** The folder that a site is written to. It may hold the user's own files too. */
export class OutputFolder {
  private readonly folder: string;
  private readonly digests: Map<string, unknown>;

  constructor(folder: string) {
    this.folder = folder;
    this.digests = readManifest(join(folder, MANIFEST));
  }

  /**
   * Removes the files of earlier builds that are not in `paths`. Throws, and changes nothing, if a user's file is in
   * the way.
   */
  prepare(paths: ReadonlySet<string>): void {
    for (const path of paths) {
      const file = join(this.folder, path);
      if (!this.digests.has(path) && existsSync(file) && !lstatSync(file).isDirectory()) {
        throw new Error(`${file} is in the way, and no build wrote it. Move it, or build into another folder.`);
      }
    }
    for (const path of this.digests.keys()) if (!paths.has(path)) this.remove(path);
    for (const path of paths) if (!this.digests.has(path)) this.digests.set(path, PLANNED);
    this.save();
  }

  /** Writes a file unless it is unchanged. It then keeps its modification time, so that a deployment can skip it. */
  write(path: string, content: string | Uint8Array): void {
    const [file, newDigest] = [join(this.folder, path), digest(content)];
    if (this.digests.get(path) === newDigest && this.isAsWritten(path)) return;
    this.writeFile(file, content);
    this.digests.set(path, newDigest);
  }

  save(): void {
    const files = Object.fromEntries([...this.digests].sort());
    this.writeFile(join(this.folder, MANIFEST), `${JSON.stringify({ version: VERSION, files }, null, 1)}\n`);
  }

  private writeFile(file: string, content: string | Uint8Array): void {
    try {
      mkdirSync(dirname(file), { recursive: true });
    } catch (error) {
      throw writeError(file, error);
    }
    replaceFile(file, content, { flush: false });
  }

  /** Tells whether a file is still as a build left it. */
  private isAsWritten(path: string): boolean {
    const [file, oldDigest] = [join(this.folder, path), this.digests.get(path)];
    return (
      existsSync(file) &&
      lstatSync(file).isFile() &&
      (oldDigest === PLANNED || oldDigest === digest(readFileSync(file)))
    );
  }

  private remove(path: string): void {
    const isUnmodified = this.isAsWritten(path);
    this.digests.delete(path);
    if (!isUnmodified) return;
    rmSync(join(this.folder, path));
    removeEmptyFolders(this.folder, path);
  }
}
