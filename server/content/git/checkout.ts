import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { rm, utimes } from "node:fs/promises";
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
const MAX_NAMED_REFS = 5;

type GitTree = Map<string, TreeEntry>;
/** `changedPaths` is undefined after a failure, when any file may have been written again. */
type SwapListener = (changedPaths?: string[]) => void;

/**
 * Returns the name under which a version of a file is stored. It keeps the extension, which tells a document. It has a
 * document's time too, since all links to a stored file share one.
 */
function objectName(path: string, { blob, changedAt = 0 }: TreeEntry): string {
  return `${blob}-${changedAt}.${extensionOf(path).replace(/\W/g, "").slice(0, 16)}`;
}

function isSameFile(path: string, a: TreeEntry | undefined, b: TreeEntry | undefined): boolean {
  return a !== undefined && b !== undefined && objectName(path, a) === objectName(path, b) && a.isLink === b.isLink;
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
  /** This is empty while no commit is served. */
  commit = "";
  private readonly workFolder = createWorkFolder();
  private readonly repository: GitRepository;
  private readonly ref: string;
  private readonly closing = new AbortController();
  /** Maps each stored object to the time at which the served tree last had it. */
  private readonly lastUsedAt = new Map<string, number>();
  private tree: GitTree = new Map();
  private pollLoop: Promise<void> | undefined;

  /** Copies the ref's current commit, or nothing from an empty repository. Throws `OptionsError` if it cannot. */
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
  async update(onSwap: SwapListener = () => {}): Promise<void> {
    const commit = await this.findCommit();
    if (!existsSync(this.folder) || !existsSync(this.objectsFolder)) this.reset();
    if (!commit || commit === this.commit) return;
    const [tree, before] = [filterServable(await this.repository.filesAt(commit)), new Map(this.tree)];
    await this.dateDocuments(tree, commit);
    await this.store(tree);
    const served = this.commit;
    // If undoing a failed swap fails too, no commit is served whole, and the next poll must not think that one is.
    this.commit = "";
    let changedPaths: string[] | undefined;
    try {
      this.swap(tree);
      this.commit = commit;
      changedPaths = [...before.keys(), ...tree.keys()].filter(
        (path) => !isSameFile(path, before.get(path), tree.get(path)),
      );
    } catch (error) {
      this.swap(before);
      this.commit = served;
      throw error;
    } finally {
      onSwap(changedPaths);
    }
    await this.removeUnusedObjects();
  }

  /** Polls the ref until the checkout is closed. While the ref cannot be read, the last commit is still served. */
  follow(onSwap: SwapListener, log: (message: string) => void): void {
    const { signal } = this.closing;
    if (!this.commit) log(`-git ${this.ref}: the repository is empty. Waiting for the first push.`);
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

  /** Returns undefined while the repository waits for its first push. */
  private async findCommit(): Promise<string | undefined> {
    // The refs are listed first, so that a push between the two commands is not taken for one to another branch.
    const refs = this.commit ? undefined : await this.repository.listRefs();
    try {
      return await this.repository.commitAt(this.ref);
    } catch (error) {
      if (!refs) throw error;
      if (refs.length === 0) return undefined;
      throw new Error(`${messageOf(error)} (the repository has ${refs.slice(0, MAX_NAMED_REFS).join(", ")})`);
    }
  }

  /** Feeds date an undated document by its file. The time comes from the history, so that a restart does not change it. */
  private async dateDocuments(tree: GitTree, commit: string): Promise<void> {
    const { repository, commit: served } = this;
    const documents = new Map([...tree].filter(([path]) => documentKind(path)));
    const isLater = served !== "" && (await repository.isAncestor(served, commit));
    const times = await repository.findChangeTimes(
      isLater ? `${served}..${commit}` : commit,
      new Set(documents.keys()),
    );
    for (const [path, entry] of documents) entry.changedAt = times.get(path) ?? this.tree.get(path)?.changedAt;
  }

  private async store(tree: GitTree): Promise<void> {
    const wanted = new Map(Array.from(tree, ([path, entry]) => [objectName(path, entry), entry]));
    const targets = [...wanted]
      .filter(([name]) => !this.lastUsedAt.has(name))
      .map(([name, entry]) => ({ ...entry, name, file: join(this.objectsFolder, name) }));
    for await (const { name, file, changedAt } of this.repository.copyBlobs(targets)) {
      // Files other than documents keep their own times, from which their ETags are made.
      if (changedAt !== undefined) await utimes(file, changedAt, changedAt);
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
      if (isSameFile(path, entry, next)) continue;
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
