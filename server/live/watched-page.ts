import { setTimeout as delay } from "node:timers/promises";
import { documentKind } from "../deck/deck.ts";
import type { CatalogService } from "../indexing/catalog-service.ts";
import type { PageStore } from "../pages/page-store.ts";
import type { LiveServerMessage, ShownFile } from "../protocol/live.ts";
import type { DocumentView } from "../render/site/views.ts";
import { FileWatcher } from "../util/file-watcher.ts";
import { areCurrent, type Fingerprints, fingerprintOf, hasChangedSince, isCurrent } from "../util/fingerprint.ts";
import type { WriteLine } from "../util/log.ts";
import { encodeMessage, type Peer } from "./peer.ts";

export interface PageId {
  /** A folder's path is empty or ends in a slash. */
  path: string;
  view?: DocumentView;
}

/** Where a watched page gets its current version from. */
export interface PageSource {
  pages: PageStore;
  catalog: CatalogService;
  warn: WriteLine;
}

type PageStatus = Extract<LiveServerMessage, { kind: "version" | "trouble" }>;

/** An editor may leave a file empty or missing for this long while it saves. */
const SAVE_GAP_MS = 300;
const MAX_WATCHED_RESOURCES = 2000;
const fileIsGone: PageStatus = {
  kind: "trouble",
  message: "This page's file is gone. What you see is its last version.",
};
const FILE_IS_EMPTY = "This page's file is empty. What you see is its last version.";

/** A page that is open in at least one browser. It tells its peers when it, or a file that it shows, has changed. */
export class WatchedPage {
  readonly peers = new Set<Peer>();
  private readonly id: PageId;
  private readonly source: PageSource;
  private readonly watcher: FileWatcher;
  private status: PageStatus | undefined;
  /** These are of the files that the page's HTML is made from. */
  private fingerprints: Fingerprints | undefined;
  /** The fingerprints of the pictures and stylesheets that the page loads, by their paths from the root. */
  private readonly resources = new Map<string, string>();
  private hasHadText = false;
  private isChecking = false;
  private needsAnotherCheck = false;

  constructor(id: PageId, source: PageSource) {
    this.id = id;
    this.source = source;
    this.watcher = new FileWatcher(
      () => void this.check(),
      (code) => source.warn(`No more files can be watched (${code}), so open pages may take a second to update.`),
    );
  }

  add(peer: Peer): void {
    this.peers.add(peer);
    // If the status is older than the peer's page, that page fetches itself once more, which does no harm.
    if (this.status) peer.send(this.status);
    else void this.check();
  }

  /** Also watches these pictures and stylesheets, which only the browser knows that it has loaded. */
  watchResources(files: readonly ShownFile[], peer: Peer): void {
    for (const { path, requestedAt } of files.slice(0, MAX_WATCHED_RESOURCES)) {
      const file = this.source.pages.root.absolute(path);
      if (!this.resources.has(path) && this.resources.size < MAX_WATCHED_RESOURCES)
        this.resources.set(path, fingerprintOf(file));
      // Nothing watched the file for this peer while its page was loading, or while it had no connection.
      if (hasChangedSince(file, requestedAt)) peer.send({ kind: "file", path });
    }
    this.updateWatcher();
  }

  /** Which files a viewer's listing has depends on the whole library, so their copy must be compared again. */
  noteLibraryChange(): void {
    if (!documentKind(this.id.path) && this.status?.kind === "version") this.broadcast(this.status);
  }

  close(): void {
    this.peers.clear();
    this.watcher.close();
  }

  private async check(): Promise<void> {
    this.needsAnotherCheck = this.isChecking;
    if (this.isChecking) return;
    this.isChecking = true;
    try {
      this.reportChangedResources();
      if (!this.fingerprints || !areCurrent(this.fingerprints)) await this.refresh();
    } finally {
      this.isChecking = false;
    }
    if (this.needsAnotherCheck && this.peers.size > 0) await this.check();
  }

  private async refresh(): Promise<void> {
    if (!this.sizeOfDocument() && documentKind(this.id.path) && this.status?.kind === "version")
      await delay(SAVE_GAP_MS);
    const loaded = await this.loadStatus();
    const size = this.sizeOfDocument();
    const status: PageStatus =
      size === 0 && this.hasHadText ? { ...loaded, kind: "trouble", message: FILE_IS_EMPTY } : loaded;
    this.hasHadText ||= Boolean(size);
    if (JSON.stringify(status) !== JSON.stringify(this.status)) this.broadcast(status);
    this.status = status;
    this.updateWatcher();
  }

  /** Returns undefined for a folder, and for a file that is gone. */
  private sizeOfDocument(): number | undefined {
    const { path } = this.id;
    const size = documentKind(path) && this.source.pages.root.find(path)?.stats.size;
    return size === undefined ? undefined : Number(size);
  }

  private async loadStatus(): Promise<PageStatus> {
    const { path, view } = this.id;
    const { value, fingerprints } = await (documentKind(path)
      ? this.source.pages.getEntry("document", { path, view }, 0)
      : this.source.catalog.getListing({ path: path.slice(0, -1) }, 0));
    this.fingerprints = fingerprints;
    if ("failure" in value) return { kind: "trouble", message: value.failure };
    const { result } = value;
    const page = result && "kind" in result ? (result.kind === "page" ? result.page : undefined) : result;
    return page ? { kind: "version", version: page.version } : fileIsGone;
  }

  private updateWatcher(): void {
    const resources = Array.from(this.resources.keys(), (path) => this.source.pages.root.absolute(path));
    if (this.peers.size > 0) this.watcher.watchOnly([...(this.fingerprints?.keys() ?? []), ...resources]);
  }

  private reportChangedResources(): void {
    for (const [path, fingerprint] of this.resources) {
      const file = this.source.pages.root.absolute(path);
      if (isCurrent(file, fingerprint)) continue;
      this.resources.set(path, fingerprintOf(file));
      this.broadcast({ kind: "file", path });
    }
  }

  private broadcast(message: LiveServerMessage): void {
    const encoded = encodeMessage(message);
    for (const peer of this.peers) peer.send(encoded);
  }
}
