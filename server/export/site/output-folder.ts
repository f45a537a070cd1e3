import { createHash } from "node:crypto";
import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isPrivateName } from "../../content/names.ts";
import { type Chunks, forEachChunk } from "../../util/chunks.ts";
import { removeEmptyFolders } from "../../util/empty-folders.ts";
import { readChunks } from "../../util/read-file.ts";
import { replaceFile, replaceFileWithChunks, writeError } from "../../util/write-file.ts";

/** This file lists what a build wrote, so that the next build touches nothing else. */
export const MANIFEST = ".present-build";
const VERSION = 1;
/** This stands in place of a digest until a file is written, so that a build that is cut off can be resumed. */
const PLANNED = "planned";

/** What to write: the content itself, or the path on disk of a file to copy. */
export type SiteContent = string | Uint8Array | { copyOf: string };

async function digest(chunks: Chunks): Promise<string> {
  const hash = createHash("sha1");
  await forEachChunk(chunks, (chunk) => hash.update(chunk));
  return hash.digest("hex");
}

function chunksOf(content: SiteContent): Iterable<Uint8Array> {
  if (typeof content === "string") return [Buffer.from(content)];
  return "copyOf" in content ? readChunks(content.copyOf) : [content];
}

function sizeOf(file: string): number | undefined {
  try {
    return statSync(file).size;
  } catch {
    return undefined;
  }
}

function createFolderOf(file: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw writeError(file, error);
  }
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
  async prepare(paths: ReadonlySet<string>): Promise<void> {
    for (const path of paths) {
      const file = join(this.folder, path);
      if (!this.digests.has(path) && existsSync(file) && !lstatSync(file).isDirectory()) {
        throw new Error(`${file} is in the way, and no build wrote it. Move it, or build into another folder.`);
      }
    }
    for (const path of this.digests.keys()) if (!paths.has(path)) await this.remove(path);
    for (const path of paths) if (!this.digests.has(path)) this.digests.set(path, PLANNED);
    this.save();
  }

  /** Writes a file unless it is unchanged. It then keeps its modification time, so that a deployment can skip it. */
  async write(path: string, content: SiteContent): Promise<void> {
    if (await this.isUpToDate(path, content)) return;
    const [file, hash] = [join(this.folder, path), createHash("sha1")];
    // The digest is of the bytes that are written, since a source may change while it is read.
    function* hashChunks() {
      for (const chunk of chunksOf(content)) {
        hash.update(chunk);
        yield chunk;
      }
    }
    createFolderOf(file);
    await replaceFileWithChunks(file, hashChunks(), { flush: false });
    this.digests.set(path, hash.digest("hex"));
  }

  /** Tells whether an earlier build has written a file, and it has not changed since. */
  async has(path: string): Promise<boolean> {
    return this.digests.get(path) !== PLANNED && this.isAsWritten(path);
  }

  save(): void {
    const [file, files] = [join(this.folder, MANIFEST), Object.fromEntries([...this.digests].sort())];
    createFolderOf(file);
    replaceFile(file, `${JSON.stringify({ version: VERSION, files }, null, 1)}\n`, { flush: false });
  }

  private async isUpToDate(path: string, content: SiteContent): Promise<boolean> {
    const oldDigest = this.digests.get(path);
    // A film that has changed its size need not be read twice.
    const isCopy = typeof content === "object" && "copyOf" in content;
    if (isCopy && sizeOf(content.copyOf) !== sizeOf(join(this.folder, path))) return false;
    return oldDigest !== PLANNED && oldDigest === (await digest(chunksOf(content))) && this.isAsWritten(path);
  }

  /** Tells whether a file is still as a build left it. */
  private async isAsWritten(path: string): Promise<boolean> {
    const [file, oldDigest] = [join(this.folder, path), this.digests.get(path)];
    if (!existsSync(file) || !lstatSync(file).isFile()) return false;
    return oldDigest === PLANNED || oldDigest === (await digest(readChunks(file)));
  }

  private async remove(path: string): Promise<void> {
    const isUnmodified = await this.isAsWritten(path);
    this.digests.delete(path);
    if (!isUnmodified) return;
    rmSync(join(this.folder, path));
    removeEmptyFolders(this.folder, path);
  }
}
