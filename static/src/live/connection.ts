import { type FromPage, PAIRING_ENDED, type Rights, type ToPage } from "../../../server/protocol/live.ts";
import { pagePath, socketUrl } from "../address.ts";
import { Emitter } from "../dom.ts";

const [FIRST_RETRY_MS, LAST_RETRY_MS] = [200, 2000];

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

  /** A pairing may end while the phone is away, as at a restart. A refused socket gives no reason, but the page does. */
  private async hasLostPairing(): Promise<boolean> {
    const isPairedPhone = this.rights?.lead && !this.rights.pair;
    if (!isPairedPhone || this.retryMs === FIRST_RETRY_MS) return false;
    const signal = AbortSignal.timeout(LAST_RETRY_MS);
    const response = await fetch(location.href, { method: "HEAD", cache: "no-store", signal }).catch(() => undefined);
    return response?.status === 403;
  }

  private open(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    this.socket = new WebSocket(this.url);
    this.socket.addEventListener("message", ({ data }) => {
      const message: ToPage = JSON.parse(data);
      if (message.kind === "rights") {
        this.rights = message.rights;
        this.retryMs = FIRST_RETRY_MS;
        this.changed.emit();
      }
      this.messages.emit(message);
    });
    this.socket.addEventListener("close", async ({ code }) => {
      this.isUnpaired = code === PAIRING_ENDED || (await this.hasLostPairing());
      this.changed.emit();
      // At random, so that a whole audience does not come back at once.
      if (!this.isUnpaired) this.timer = setTimeout(() => this.open(), this.retryMs * (0.5 + Math.random()));
      this.retryMs = Math.min(LAST_RETRY_MS, this.retryMs * 1.5);
    });
  }
}
