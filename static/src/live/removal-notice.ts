import { create } from "../dom.ts";
import { showToast } from "../tools/toast.ts";
import { contentUrl } from "../urls.ts";
import type { ServerConnection } from "./connection.ts";

/** Tells a reader that the page they have open is no longer at its address. They keep what they see. */
export class RemovalNotice {
  private readonly connection: ServerConnection;
  /** This is kept after the reader has closed it, so that they are told once. */
  private notice: HTMLElement | undefined;

  constructor(connection: ServerConnection) {
    this.connection = connection;
  }

  showRemoved(): void {
    const link = create("a", { href: contentUrl("").href }, "Go to the library");
    this.show("This page has been removed.", ...(this.connection.rights?.browse === false ? [] : [link]));
  }

  showMoved(): void {
    // A link to this page's own address would only scroll, so the page is loaded again, and the server redirects it.
    const button = create("button", { type: "button" }, "Go to its new address");
    button.addEventListener("click", () => location.reload());
    this.show("This page has moved.", button);
  }

  clear(): void {
    this.notice?.remove();
    this.notice = undefined;
  }

  private show(news: string, ...actions: HTMLElement[]): void {
    if (this.notice) return;
    const text = `${news} What you see is its last version.`;
    const close = create("button", { type: "button" }, "Close");
    close.addEventListener("click", () => this.notice?.remove());
    const attributes = { class: "toast removal-notice", role: "status", "data-ui": true };
    this.notice = create("div", attributes, create("span", {}, text), ...actions, close);
    // A presenter's window may be on the projector, so there the message goes by itself.
    if (this.connection.rights?.lead) showToast(text);
    else document.body.append(this.notice);
  }
}
