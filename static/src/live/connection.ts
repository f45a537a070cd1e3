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
/** A socket that has not opened by now is given up, since the network may have come back in the meantime. */
const OPEN_TIMEOUT_MS = 8000;
/** A connection counts as lost after this many of the server's intervals between pings. */
const MAX_SILENT_INTERVALS = 2;

export const newLinkAdvice =
  "The server has restarted. Open the new presenter's link that it printed, in another tab, and the talk goes on from here.";

/** Offers to sign in again in another tab, so that this tab keeps its position and its edits. */
function showSignedOut(href = location.href): void {
  if ("signedOut" in document.documentElement.dataset) return;
  document.documentElement.dataset.signedOut = "";
  showToast("Your sign-in has run out. ", create("a", { href, target: "_blank" }, "Sign in again."));
}

/** The page's WebSocket to the server. It reconnects by itself after a restart or a sleep. */
export class ServerConnection {
  readonly messages = new Emitter<LiveServerMessage>();
  /** Fires when the connection opens or closes. */
  readonly changed = new Emitter<void>();
  /** Fires when the connection is refused because the page is no longer there. */
  readonly pageMissed = new Emitter<void>();
  /** Undefined until the server has sent them. */
  rights: PageRights | undefined;
  isUnpaired = false;
  /** This browser was the presenter by a link, and a restart of the server has made that link invalid. */
  needsNewLink = false;
  private readonly url: string;
  private socket: WebSocket | undefined;
  private retryMs = MIN_RETRY_MS;
  private timer = 0;
  private silenceTimer = 0;
  private maxSilenceMs = OPEN_TIMEOUT_MS;
  /** Carries word that a page of this browser has become the presenter's, by a cookie that the others now have too. */
  private readonly rightsChannel = new BroadcastChannel("present.v1.rights");

  constructor(role?: "lead" | "follow") {
    const { view = "" } = document.documentElement.dataset;
    const leader = new URLSearchParams(location.search).get("follow") ?? "";
    this.url = socketUrl(`-/live?${new URLSearchParams({ path: pagePath, view, part: role ?? "", leader })}`);
    if (!document.documentElement.hasAttribute("data-static")) this.open();
    for (const type of ["online", "visibilitychange"]) addEventListener(type, () => this.timer && this.open());
    this.rightsChannel.addEventListener("message", () => this.rights && !this.rights.pair && this.open());
  }

  get isOpen(): boolean {
    return this.socket?.readyState === WebSocket.OPEN;
  }

  /** Drops the message while disconnected, because the two sides exchange their whole state when they reconnect. */
  send(message: LiveClientMessage): void {
    if (this.isOpen) this.socket?.send(JSON.stringify(message));
  }

  /**
   * Fetches the page's HTTP status, to learn whether a pairing, a link or a sign-in has ended. A refused WebSocket gives
   * no reason.
   */
  private async fetchPageStatus(): Promise<number | undefined> {
    if (!(this.rights?.isHosted || this.rights?.lead) || this.retryMs === MIN_RETRY_MS) return undefined;
    const signal = AbortSignal.timeout(MAX_RETRY_MS);
    return (await fetch(location.href, { method: "HEAD", cache: "no-store", signal }).catch(() => undefined))?.status;
  }

  private open(): void {
    this.dropSocket();
    this.socket = new WebSocket(this.url);
    this.socket.onmessage = ({ data }) => this.receive(JSON.parse(data));
    this.socket.onclose = ({ code }) => void this.retry(code);
    this.maxSilenceMs = OPEN_TIMEOUT_MS;
    this.expectMessage();
  }

  private dropSocket(): void {
    for (const timer of [this.timer, this.silenceTimer]) clearTimeout(timer);
    this.timer = 0;
    if (!this.socket) return;
    this.socket.onmessage = this.socket.onclose = null;
    this.socket.close();
    this.socket = undefined;
  }

  /** A network that has gone closes no socket, so silence is the only sign of it. */
  private expectMessage(): void {
    clearTimeout(this.silenceTimer);
    this.silenceTimer = setTimeout(() => void this.retry(), this.maxSilenceMs);
  }

  private receive(message: LiveServerMessage): void {
    if (message.kind === "ping") {
      this.maxSilenceMs = MAX_SILENT_INTERVALS * message.nextMs;
      this.send({ kind: "pong" });
    }
    this.expectMessage();
    if (message.kind === "rights") this.takeRights(message.rights);
    this.messages.emit(message);
  }

  private takeRights(rights: PageRights): void {
    const hasLostLink = this.rights?.pair === true && !rights.pair && !rights.isHosted;
    if (hasLostLink) showToast(newLinkAdvice);
    if (rights.pair && !this.rights) this.rightsChannel.postMessage("");
    this.needsNewLink = !rights.pair && (this.needsNewLink || hasLostLink);
    delete document.documentElement.dataset.signedOut;
    // A public site lets the page back in as a viewer's, so only its presenter view asks for a sign-in.
    if (this.rights?.pair && !rights.pair && rights.isHosted) showSignedOut(`?view=presenter${location.hash}`);
    this.rights = rights;
    this.retryMs = MIN_RETRY_MS;
    this.changed.emit();
  }

  private async retry(closeCode?: number): Promise<void> {
    this.dropSocket();
    this.isUnpaired = closeCode === PAIRING_ENDED;
    this.changed.emit();
    const status = await this.fetchPageStatus();
    if (this.socket) return;
    if (status === 401 || (status === 403 && this.rights?.isHosted)) showSignedOut();
    if (status === 404 && !this.rights?.author) this.pageMissed.emit();
    if (status === 403 && !this.rights?.isHosted) {
      this[this.rights?.pair ? "needsNewLink" : "isUnpaired"] = true;
      this.changed.emit();
    }
    // The delay is random, so that a whole audience does not reconnect at once.
    if (!this.isUnpaired) this.timer = setTimeout(() => this.open(), this.retryMs * (0.5 + Math.random()));
    this.retryMs = Math.min(MAX_RETRY_MS, this.retryMs * 1.5);
  }
}
