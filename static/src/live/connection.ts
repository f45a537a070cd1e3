import { type FromPage, PAIRING_ENDED, type Rights, type ToPage } from "../../../server/protocol/live.ts";
import { pagePath, socketUrl } from "../address.ts";
import { create, Emitter } from "../dom.ts";
import { toast } from "../tools/toast.ts";

const [FIRST_RETRY_MS, LAST_RETRY_MS] = [200, 2000];

/** In another tab, so that this one keeps its place and its edits. */
function noteSignedOut(): void {
  if ("signedOut" in document.documentElement.dataset) return;
  document.documentElement.dataset.signedOut = "";
  toast("Your sign-in has run out. ", create("a", { href: location.href, target: "_blank" }, "Sign in again."));
}

/** The page's socket to the server, which comes back by itself after a restart or a sleep. */
export class Connection {
  readonly messages = new Emitter<ToPage>();
  /** It has opened or closed. */
  readonly changed = new Emitter<void>();
  /** Unknown until the server has spoken. */
  rights: Rights | undefined;
  isUnpaired = false;
  private readonly url: string;
  private socket: WebSocket | undefined;
  private retryMs = FIRST_RETRY_MS;
  private timer = 0;

  constructor(part?: "lead" | "follow") {
    const { view = "" } = document.documentElement.dataset;
    const leader = new URLSearchParams(location.search).get("follow") ?? "";
    this.url = socketUrl(`-/live?${new URLSearchParams({ path: pagePath, view, part: part ?? "", leader })}`);
    if (!document.documentElement.hasAttribute("data-static")) this.open();
    for (const type of ["online", "visibilitychange"]) addEventListener(type, () => this.timer && this.open());
  }

  get isOpen(): boolean {
    return this.socket?.readyState === WebSocket.OPEN;
  }

  /** Nothing is queued: after a gap, each side tells the other its whole state. */
  send(message: FromPage): void {
    if (this.isOpen) this.socket?.send(JSON.stringify(message));
  }

  /** A pairing or a sign-in may end while the page is open. A refused socket gives no reason, but the page does. */
  private async refusal(): Promise<number | undefined> {
    const mayEnd = this.rights?.isHosted || (this.rights?.lead && !this.rights.pair);
    if (!mayEnd || this.retryMs === FIRST_RETRY_MS) return undefined;
    const signal = AbortSignal.timeout(LAST_RETRY_MS);
    return (await fetch(location.href, { method: "HEAD", cache: "no-store", signal }).catch(() => undefined))?.status;
  }

  private open(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.socket = new WebSocket(this.url);
    this.socket.addEventListener("message", ({ data }) => {
      const message: ToPage = JSON.parse(data);
      if (message.kind === "rights") {
        this.rights = message.rights;
        delete document.documentElement.dataset.signedOut;
        this.retryMs = FIRST_RETRY_MS;
        this.changed.emit();
      }
      this.messages.emit(message);
    });
    this.socket.addEventListener("close", async ({ code }) => {
      const status = await this.refusal();
      this.isUnpaired = code === PAIRING_ENDED || (status === 403 && !this.rights?.isHosted);
      if (status === 401) noteSignedOut();
      this.changed.emit();
      // At random, so that a whole audience does not come back at once.
      if (!this.isUnpaired) this.timer = setTimeout(() => this.open(), this.retryMs * (0.5 + Math.random()));
      this.retryMs = Math.min(LAST_RETRY_MS, this.retryMs * 1.5);
    });
  }
}
