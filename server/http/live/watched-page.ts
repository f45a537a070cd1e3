import { setTimeout as delay } from "node:timers/promises";
import { documentKind } from "../../deck/deck.ts";
import type { JobResult } from "../../library/jobs/index.ts";
import type { Library } from "../../library/library.ts";
import { areCurrent, isCurrent, type Stamps, stampOf } from "../../library/stamps.ts";
import { Watcher } from "../../library/watcher.ts";
import type { ToPage } from "../../protocol/live.ts";
import type { DocumentView } from "../../render/views.ts";
import { encode, type Peer } from "./peer.ts";

export interface PageName {
  /** A folder's is empty or ends in a slash. */
  path: string;
  view?: DocumentView;
}

type News = Extract<ToPage, { kind: "version" | "trouble" }>;

/** An editor may leave a file empty or missing for a moment while it saves. */
const SAVE_GAP_MS = 300;
const MOST_SHOWN_FILES = 2000;
const gone: News = { kind: "trouble", message: "This page's file is gone. What you see is its last version." };

/** One page that is open somewhere. Tells its readers when it, or a file that it shows, has changed. */
export class WatchedPage {
  readonly readers = new Set<Peer>();
  private readonly name: PageName;
  private readonly library: Library;
  private readonly watcher: Watcher;
  private news: News | undefined;
  private sources: Stamps | undefined;
  /** The stamps of pictures and stylesheets, by their paths from the root. */
  private readonly shown = new Map<string, string>();
  private isLooking = false;
  private looksAgain = false;

  constructor(name: PageName, library: Library) {
    this.name = name;
    this.library = library;
    this.watcher = new Watcher(
      () => void this.look(),
      (code) => library.tellOnce(`No more files can be watched (${code}), so open pages may take a second to update.`),
    );
  }

  add(reader: Peer): void {
    this.readers.add(reader);
    // Old news would make a page that is newer fetch itself again, which is harmless.
    if (this.news) reader.send(this.news);
    else void this.look();
  }

  /** Watches a picture or stylesheet too. */
  alsoShows(paths: readonly string[]): void {
    for (const path of paths.slice(0, MOST_SHOWN_FILES - this.shown.size)) {
      if (!this.shown.has(path)) this.shown.set(path, stampOf(this.library.root.absolute(path)));
    }
    this.watch();
  }

  close(): void {
    this.readers.clear();
    this.watcher.close();
  }

  private async look(): Promise<void> {
    this.looksAgain = this.isLooking;
    if (this.isLooking) return;
    this.isLooking = true;
    try {
      this.tellSavedFiles();
      if (!this.sources || !areCurrent(this.sources)) await this.remake();
    } finally {
      this.isLooking = false;
    }
    if (this.looksAgain && this.readers.size > 0) await this.look();
  }

  private async remake(): Promise<void> {
    const { path } = this.name;
    const isEmpty = documentKind(path) && !this.library.root.find(path)?.stats.size;
    if (isEmpty && this.news?.kind === "version") await delay(SAVE_GAP_MS);
    const news = await this.make();
    if (JSON.stringify(news) !== JSON.stringify(this.news)) this.tell(news);
    this.news = news;
    this.watch();
  }

  private watch(): void {
    const shown = Array.from(this.shown.keys(), (path) => this.library.root.absolute(path));
    if (this.readers.size > 0) this.watcher.watchOnly([...(this.sources?.keys() ?? []), ...shown]);
  }

  private tellSavedFiles(): void {
    for (const [path, stamp] of this.shown) {
      const file = this.library.root.absolute(path);
      if (isCurrent(file, stamp)) continue;
      this.shown.set(path, stampOf(file));
      this.tell({ kind: "file", path });
    }
  }

  private tell(message: ToPage): void {
    const encoded = encode(message);
    for (const reader of this.readers) reader.send(encoded);
  }

  private async make(): Promise<News> {
    const { path, view } = this.name;
    const { value, stamps } = await (documentKind(path)
      ? this.library.made("document", { path, view }, 0)
      : this.library.made("folder", { path: path.slice(0, -1) }, 0));
    this.sources = stamps;
    if ("failure" in value) return { kind: "trouble", message: value.failure };
    const result = value.result as JobResult<"document" | "folder">;
    const page = result && "kind" in result ? (result.kind === "page" ? result.page : undefined) : result;
    return page ? { kind: "version", version: page.version } : gone;
  }
}
