import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { rm, utimes, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { documentKind, extensionOf } from "../../deck/deck.ts";
import { folderOf } from "../../deck/paths.ts";
import { removeEmptyFolders } from "../../util/empty-folders.ts";
import { messageOf, OptionsError } from "../../util/errors.ts";
import { isPrivateName } from "../names.ts";
import { GitRepository, type TreeEntry } from "./repository.ts";
import { createWorkFolder } from "./work-folder.ts";

const POLL_MS = 1000;
/** A file of an earlier commit is kept this long, for a request that was about to open it. */
const GRACE_MS = 60_000;

type GitTree = Map<string, TreeEntry>;

/** Returns the name under which a version of a file is stored. It keeps the extension, which tells a document. */
function objectName(path: string, { blob }: TreeEntry): string {
  return `${blob}.${extensionOf(path).replace(/\W/g, "").slice(0, 16)}`;
}

/** Drops the paths that could write outside the folder: those with `..`, and those under a symbolic link. */
function filterServable(files: GitTree): GitTree {
  const links = new Set([...files].flatMap(([path, { isLink }]) => (isLink ? path.normalize().toLowerCase() : [])));
  const isUnderLink = (folder: string): boolean =>
    folder !== "" && (links.has(folder) || isUnderLink(folderOf(folder)));
  const isPlain = (path: string) =>
    !path.includes("\\") && !path.split("/").some((name) => isPrivateName(name) || Buffer.byteLength(name) > 255);
  return new Map(
    [...files].filter(([path]) => isPlain(path) && !isUnderLink(folderOf(path.normalize().toLowerCase()))),
  );
}

/**
 * A private copy of what is committed at a ref. A new commit's files are stored first, and then put in place in one
 * synchronous step, so no request is handled in between. Files that did not change stay, and so do their pages.
 */
export class GitCheckout {
  /** The content root. */
  readonly folder: string;
  /** Holds each version of a file under a name of its own. */
  readonly objectsFolder: string;
  commit = "";
  private readonly workFolder = createWorkFolder();
  private readonly repository: GitRepository;
  private readonly ref: string;
  private readonly closing = new AbortController();
  /** Maps each stored object to the time at which the served tree last had it. */
  private readonly lastUsedAt = new Map<string, number>();
  private tree: GitTree = new Map();
  private pollLoop: Promise<void> | undefined;

  /** Copies the ref's current commit. Throws `OptionsError` when that cannot be done. */
  static async open(source: string, ref: string): Promise<GitCheckout> {
    const checkout = new GitCheckout(source, ref);
    try {
      await checkout.update();
      return checkout;
    } catch (error) {
      await checkout.close();
      throw new OptionsError(`-git ${ref} cannot be served from ${source}: ${messageOf(error)}`);
    }
  }

  private constructor(source: string, ref: string) {
    this.repository = new GitRepository(source);
    this.ref = ref;
    // The folder's name is the site's title, unless that is set.
    this.folder = join(this.workFolder, "tree", basename(source).replace(/\.git$/, "") || "Talks");
    this.objectsFolder = join(this.workFolder, "objects");
  }

  /**
   * Returns the file's name in `objectsFolder`. That copy stays the same while it is sent, even if a commit arrives.
   */
  objectNameOf(path: string): string | undefined {
    const entry = this.tree.get(path);
    return entry && objectName(path, entry);
  }

  /** Moves to the ref's current commit. `onSwap` is called as soon as the files have changed, before any other work. */
  async update(onSwap: () => void = () => {}): Promise<void> {
    const commit = await this.repository.commitAt(this.ref);
    if (!existsSync(this.folder) || !existsSync(this.objectsFolder)) this.reset();
    if (commit === this.commit) return;
    const [tree, before] = [filterServable(await this.repository.filesAt(commit)), new Map(this.tree)];
    await this.store(tree, await this.repository.timeOf(commit));
    const served = this.commit;
    // If undoing a failed swap fails too, no commit is served whole, and the next poll must not think that one is.
    this.commit = "";
    try {
      this.swap(tree);
      this.commit = commit;
    } catch (error) {
      this.swap(before);
      this.commit = served;
      throw error;
    } finally {
      onSwap();
    }
    await this.removeUnusedObjects();
  }

  /** Polls the ref until the checkout is closed. While the ref cannot be read, the last commit is still served. */
  follow(onSwap: () => void, log: (message: string) => void): void {
    const { signal } = this.closing;
    this.pollLoop = (async () => {
      let lastError = "";
      while (await delay(POLL_MS, true, { signal, ref: false }).catch(() => false)) {
        const error = await this.update(onSwap).then(() => "", messageOf);
        if (error && error !== lastError)
          log(
            `-git ${this.ref}: ${error}. ${this.commit ? `Commit ${this.commit} is still served.` : "Nothing is served."}`,
          );
        lastError = error;
      }
    })();
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.pollLoop;
    await rm(this.workFolder, { recursive: true, force: true });
  }

  private reset(): void {
    for (const folder of [this.folder, this.objectsFolder]) {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true, mode: 0o700 });
    }
    this.tree = new Map();
    this.lastUsedAt.clear();
    this.commit = "";
  }

  private async store(tree: GitTree, time: Date): Promise<void> {
    const wanted = new Map(Array.from(tree, ([path, entry]) => [objectName(path, entry), entry.blob]));
    const names = [...wanted.keys()].filter((name) => !this.lastUsedAt.has(name));
    let index = 0;
    for await (const content of this.repository.readBlobs(names.map((name) => wanted.get(name) ?? ""))) {
      const name = names[index++] ?? "";
      await writeFile(join(this.objectsFolder, name), content);
      // Feeds date an undated document by its file, so it gets the commit's time. Other files keep their own times,
      // from which their ETags are made.
      if (documentKind(name)) await utimes(join(this.objectsFolder, name), time, time);
      this.lastUsedAt.set(name, Date.now());
    }
  }

  /**
   * Puts a tree's files in place. `this.tree` is updated file by file, so after a failure a retry does what is left.
   */
  private swap(tree: GitTree): void {
    for (const [path, entry] of this.tree) {
      this.lastUsedAt.set(objectName(path, entry), Date.now());
      const next = tree.get(path);
      if (next?.blob === entry.blob && next.isLink === entry.isLink) continue;
      rmSync(join(this.folder, path), { force: true });
      this.tree.delete(path);
      if (!next) removeEmptyFolders(this.folder, path);
    }
    for (const [path, entry] of tree) {
      if (this.tree.has(path)) continue;
      const [file, object] = [join(this.folder, path), join(this.objectsFolder, objectName(path, entry))];
      mkdirSync(dirname(file), { recursive: true });
      if (entry.isLink) symlinkSync(readFileSync(object), file);
      else linkSync(object, file);
      this.tree.set(path, entry);
    }
  }

  private async removeUnusedObjects(): Promise<void> {
    const used = new Set(Array.from(this.tree, ([path, entry]) => objectName(path, entry)));
    for (const [name, usedAt] of this.lastUsedAt) {
      if (used.has(name) || Date.now() - usedAt < GRACE_MS) continue;
      this.lastUsedAt.delete(name);
      await rm(join(this.objectsFolder, name), { force: true });
    }
  }
}
