import { queryAll } from "../dom.ts";
import { Emitter } from "../emitter.ts";
import { listMissingFeatures, loadFeature } from "../features.ts";
import { showToast } from "../tools/toast.ts";
import type { ServerConnection } from "./connection.ts";
import { rememberFocus } from "./focus.ts";
import { patchHead } from "./head.ts";
import { PageParser } from "./page-parser.ts";
import { DomPatcher } from "./patch.ts";
import { SavedFiles } from "./reload-files.ts";
import { RemovalNotice } from "./removal-notice.ts";

const listScripts = (page: Document) => queryAll(page.body, "script").map(({ outerHTML }) => outerHTML);

/** Patches the page whenever the server has a newer version. Create it before any other script changes the page. */
export class LiveUpdates {
  readonly patched = new Emitter<void>();
  /** Fires when a stylesheet or a setting may have changed the look of the whole page. */
  readonly restyled = new Emitter<void>();
  private readonly parser = new PageParser();
  private readonly patcher = new DomPatcher(document.body);
  private readonly scripts = listScripts(document).join();
  private readonly removalNotice: RemovalNotice;
  private readonly savedFiles: SavedFiles;
  /** One save of a stylesheet can bring a new page too. Both replace links, so they take turns. */
  private queue = Promise.resolve();
  private hasFeatureFailed = false;

  constructor(connection: ServerConnection) {
    this.savedFiles = new SavedFiles(connection);
    this.removalNotice = new RemovalNotice(connection);
    connection.pageMissed.listen(() => this.removalNotice.showRemoved());
    connection.messages.listen((message) => {
      if (message.kind === "version") this.enqueue(() => this.updateTo(message.version));
      if (message.kind === "file") this.enqueue(() => this.reloadFile(message.path));
      if (message.kind !== "trouble") return;
      if (message.version && message.version === document.documentElement.dataset.version) return;
      // The message may name files and errors, so others hear only whether the page is still there.
      if (connection.rights?.author) showToast(message.message);
      else this.enqueue(() => this.checkAddress());
    });
  }

  private enqueue(task: () => Promise<void>): void {
    this.queue = this.queue.then(task).catch(reportError);
  }

  private async reloadFile(path: string): Promise<void> {
    await this.savedFiles.reload(path);
    this.restyled.emit();
  }

  private async checkAddress(): Promise<void> {
    const request = { method: "HEAD", cache: "no-store", redirect: "manual" } as const;
    const response = await fetch(location.href, request).catch(() => undefined);
    if (response?.status === 404) this.removalNotice.showRemoved();
    if (response?.type === "opaqueredirect") this.removalNotice.showMoved();
  }

  private async updateTo(version: string): Promise<void> {
    const currentVersion = document.documentElement.dataset.version;
    if (version === currentVersion) return this.removalNotice.clear();
    // If the fetch fails, the page stays as it is. The server sends the version again when the socket reconnects.
    const response = await fetch(location.href, { cache: "no-cache" }).catch(() => undefined);
    // A document that has become a draft has a new version, which is not there for a viewer.
    if (response?.status === 404) return this.removalNotice.showRemoved();
    if (!response?.ok || response.redirected) return;
    this.removalNotice.clear();
    const text = await response.text().catch(() => "");
    const fresh = this.parser.parse(text);
    if ((fresh.documentElement.dataset.version ?? currentVersion) === currentVersion) return;
    // An author's script runs only when the page loads.
    if (listScripts(fresh).join() !== this.scripts) return location.reload();
    const features = listMissingFeatures(fresh);
    // A browser does not ask again for a module that has failed, until the page is reloaded.
    if (features.length > 0 && this.hasFeatureFailed) return location.reload();
    if ((await Promise.all(features.map(loadFeature))).includes(false)) {
      this.hasFeatureFailed = true;
      return;
    }

    const changesAppearance = await patchHead(fresh);
    const restoreFocus = rememberFocus();
    const added = this.patcher.patch(fresh.body);
    if (added.some((part) => part.matches("script, :has(script)"))) return location.reload();
    this.savedFiles.renewPictures();
    // A listener may ask where the focus is, and another may put back what held it.
    restoreFocus();
    this.patched.emit();
    restoreFocus();
    if (changesAppearance) this.restyled.emit();
  }
}
