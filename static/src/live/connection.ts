import {
  type LiveClientMessage,
  type LiveServerMessage,
  PAIRING_ENDED,
  type PageRights,
} from "../../../server/protocol/live.ts";
import { create } from "../dom.ts";
import { Emitter } from "../emitter.ts";
import { showToast } from "../tools/toast.ts";
import { pagePath, socketUrl } from "../urls.ts";

const [MIN_RETRY_MS, MAX_RETRY_MS] = [200, 2000];

/** Offers to sign in again in another tab, so that this tab keeps its position and its edits. */
function showSignedOut(): void {
  if ("signedOut" in document.documentElement.dataset) return;
  document.documentElement.dataset.signedOut = "";
  showToast("Your sign-in has run out. ", create("a", { href: location.href, target: "_blank" }, "Sign in again."));
}

/** The page's WebSocket to the server. It reconnects by itself after a restart or a sleep. */
export class ServerConnection {
  readonly messages = new Emitter<LiveServerMessage>();
  /** Fires when the connection opens or closes. */
  readonly changed = new Emitter<void>();
  /** Undefined until the server has sent them. */
  rights: PageRights | undefined;
  isUnpaired = false;
  private readonly url: string;
  private socket: WebSocket | undefined;
  private retryMs = MIN_RETRY_MS;
  private timer = 0;

  constructor(role?: "lead" | "follow") {
    const { view = "" } = document.documentElement.dataset;
    const leader = new URLSearchParams(location.search).get("follow") ?? "";
    this.url = socketUrl(`-/live?${new URLSearchParams({ path: pagePath, view, part: role ?? "", leader })}`);
    if (!document.documentElement.hasAttribute("data-static")) this.open();
    for (const type of ["online", "visibilitychange"]) addEventListener(type, () => this.timer && this.open());
  }

  get isOpen(): boolean {
    return this.socket?.readyState === WebSocket.OPEN;
  }

  /** Drops the message while disconnected, because the two sides exchange their whole state when they reconnect. */
  send(message: LiveClientMessage): void {
    if (this.isOpen) this.socket?.send(JSON.stringify(message));
  }

  /**
   * Fetches the page's HTTP status, to learn whether a pairing or a sign-in has ended. A refused WebSocket gives no
   * reason.
   */
  private async fetchPageStatus(): Promise<number | undefined> {
    const canExpire = this.rights?.isHosted || (this.rights?.lead && !this.rights.pair);
    if (!canExpire || this.retryMs === MIN_RETRY_MS) return undefined;
    const signal = AbortSignal.timeout(MAX_RETRY_MS);
    return (await fetch(location.href, { method: "HEAD", cache: "no-store", signal }).catch(() => undefined))?.status;
  }

  private open(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.socket = new WebSocket(this.url);
    this.socket.addEventListener("message", ({ data }) => {
      const message: LiveServerMessage = JSON.parse(data);
      if (message.kind === "rights") {
        this.rights = message.rights;
        delete document.documentElement.dataset.signedOut;
        this.retryMs = MIN_RETRY_MS;
        this.changed.emit();
      }
      this.messages.emit(message);
    });
    this.socket.addEventListener("close", async ({ code }) => {
      const status = await this.fetchPageStatus();
      this.isUnpaired = code === PAIRING_ENDED || (status === 403 && !this.rights?.isHosted);
      if (status === 401) showSignedOut();
      this.changed.emit();
      // The delay is random, so that a whole audience does not reconnect at once.
      if (!this.isUnpaired) this.timer = setTimeout(() => this.open(), this.retryMs * (0.5 + Math.random()));
      this.retryMs = Math.min(MAX_RETRY_MS, this.retryMs * 1.5);
    });
  }
}
