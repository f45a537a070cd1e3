import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { rm, utimes, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { documentKind, extensionOf } from "../../deck/deck.ts";
import { folderOf } from "../../deck/paths.ts";
import { removeEmptyFolders } from "../../util/empty-folders.ts";
import { messageOf, OptionsError } from "../../util/errors.ts";
import { isPrivateName } from "../names.ts";
import { privateFolder } from "./private-folder.ts";
import { GitRepository, type TreeEntry } from "./repository.ts";

const POLL_MS = 1000;
/** How long a file of an earlier commit is kept for a request that was about to open it. */
const GRACE_MS = 60_000;

type GitTree = Map<string, TreeEntry>;

/** The extension is kept, since it gives a file its media type. */
function objectName(path: string, { blob }: TreeEntry): string {
  return `${blob}.${extensionOf(path).replace(/\W/g, "").slice(0, 16)}`;
}

/** A crafted commit can hold `..`, or a link and a folder of one name, by which files would be written elsewhere. */
function servable(files: GitTree): GitTree {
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
  readonly objects: string;
  commit = "";
  private readonly home = privateFolder();
  private readonly repository: GitRepository;
  private readonly ref: string;
  private readonly closing = new AbortController();
  /** With the time at which the tree last held each. */
  private readonly stored = new Map<string, number>();
  private tree: GitTree = new Map();
  private following: Promise<void> | undefined;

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
    this.folder = join(this.home, "tree", basename(source).replace(/\.git$/, "") || "Talks");
    this.objects = join(this.home, "objects");
  }

  /** A name in `objects` for the file as it is now. It stays the same while it is being sent. */
  pinned(path: string): string | undefined {
    const entry = this.tree.get(path);
    return entry && objectName(path, entry);
  }

  /** `onSwap` is called in the same step that changes the files. */
  async update(onSwap: () => void = () => {}): Promise<void> {
    const commit = await this.repository.commitAt(this.ref);
    if (!existsSync(this.folder) || !existsSync(this.objects)) this.startAfresh();
    if (commit === this.commit) return;
    const [tree, before] = [servable(await this.repository.filesAt(commit)), new Map(this.tree)];
    await this.store(tree, await this.repository.timeOf(commit));
    const served = this.commit;
    // Should the way back fail too, no commit is served whole, and the next look must not think that one is.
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
    await this.sweep();
  }

  /** While the ref cannot be read, the last commit is served. */
  follow(onSwap: () => void, log: (message: string) => void): void {
    const { signal } = this.closing;
    this.following = (async () => {
      let lastTrouble = "";
      while (await delay(POLL_MS, true, { signal, ref: false }).catch(() => false)) {
        const trouble = await this.update(onSwap).then(() => "", messageOf);
        if (trouble && trouble !== lastTrouble)
          log(
            `-git ${this.ref}: ${trouble}. ${this.commit ? `Commit ${this.commit} is still served.` : "Nothing is served."}`,
          );
        lastTrouble = trouble;
      }
    })();
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.following;
    await rm(this.home, { recursive: true, force: true });
  }

  private startAfresh(): void {
    for (const folder of [this.folder, this.objects]) {
      rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true, mode: 0o700 });
    }
    this.tree = new Map();
    this.stored.clear();
    this.commit = "";
  }

  private async store(tree: GitTree, time: Date): Promise<void> {
    const wanted = new Map(Array.from(tree, ([path, entry]) => [objectName(path, entry), entry.blob]));
    const names = [...wanted.keys()].filter((name) => !this.stored.has(name));
    let index = 0;
    for await (const content of this.repository.contents(names.map((name) => wanted.get(name) ?? ""))) {
      const name = names[index++] ?? "";
      await writeFile(join(this.objects, name), content);
      // Feeds date a document by its file. Other files keep their own times, which their validators are made from.
      if (documentKind(name)) await utimes(join(this.objects, name), time, time);
      this.stored.set(name, Date.now());
    }
  }

  /** `this.tree` follows each step, so that after a failure the next try does what is left. */
  private swap(tree: GitTree): void {
    for (const [path, entry] of this.tree) {
      this.stored.set(objectName(path, entry), Date.now());
      const next = tree.get(path);
      if (next?.blob === entry.blob && next.isLink === entry.isLink) continue;
      rmSync(join(this.folder, path), { force: true });
      this.tree.delete(path);
      if (!next) removeEmptyFolders(this.folder, path);
    }
    for (const [path, entry] of tree) {
      if (this.tree.has(path)) continue;
      const [file, object] = [join(this.folder, path), join(this.objects, objectName(path, entry))];
      mkdirSync(dirname(file), { recursive: true });
      if (entry.isLink) symlinkSync(readFileSync(object), file);
      else linkSync(object, file);
      this.tree.set(path, entry);
    }
  }

  private async sweep(): Promise<void> {
    const used = new Set(Array.from(this.tree, ([path, entry]) => objectName(path, entry)));
    for (const [name, lastHeld] of this.stored) {
      if (used.has(name) || Date.now() - lastHeld < GRACE_MS) continue;
      this.stored.delete(name);
      await rm(join(this.objects, name), { force: true });
    }
  }
}
