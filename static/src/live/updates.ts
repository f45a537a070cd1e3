import { all, Emitter } from "../dom.ts";
import { toast } from "../tools/toast.ts";
import type { Connection } from "./connection.ts";
import { reloadSavedFiles } from "./files.ts";
import { patchHead } from "./head.ts";
import { Patcher } from "./patch.ts";

const scriptsOf = (page: Document) => all(page.body, "script").map(({ outerHTML }) => outerHTML);

/** Keeps the page as the server has it, in place. Make it before anything else changes the page. */
export class Updates {
  readonly patched = new Emitter<void>();
  /** A stylesheet or setting has changed the look of everything. */
  readonly restyled = new Emitter<void>();
  private readonly patcher = new Patcher(document.body);
  private readonly scripts = scriptsOf(document).join();
  private queue = Promise.resolve();

  constructor(connection: Connection) {
    reloadSavedFiles(connection, () => this.restyled.emit());
    connection.messages.listen((message) => {
      if (message.kind === "trouble" && connection.rights?.author) toast(message.message);
      if (message.kind === "version")
        this.queue = this.queue.then(() => this.bring(message.version)).catch(reportError);
    });
  }

  private async bring(version: string): Promise<void> {
    const shown = document.documentElement.dataset.version;
    if (version === shown) return;
    // Without the server, the page stays as it is. The socket says the version again when it is back.
    const text = await fetch(location.href, { cache: "no-cache" })
      .then((response) => (response.ok && !response.redirected ? response.text() : ""))
      .catch(() => "");
    const fresh = new DOMParser().parseFromString(text, "text/html");
    if ((fresh.documentElement.dataset.version ?? shown) === shown) return;
    // An author's script runs only when the page loads.
    if (scriptsOf(fresh).join() !== this.scripts) return location.reload();

    const changesLook = await patchHead(fresh);
    const added = this.patcher.patch(fresh.body);
    if (added.some((part) => part.matches("script, :has(script)"))) return location.reload();
    this.patched.emit();
    if (changesLook) this.restyled.emit();
  }
}
