import type { WebSocket } from "ws";
import type { LiveServerMessage } from "../protocol/live.ts";

/** A page that is further behind than this is disconnected. It reconnects, and is then sent the current state. */
const MAX_UNSENT_BYTES = 4 * 1024 * 1024;

/** Encodes a message once, so that it can be sent to many peers. */
export function encodeMessage(message: LiveServerMessage): Buffer {
  return Buffer.from(JSON.stringify(message));
}

/** The pings also keep proxies from closing a quiet socket. */
const PAGE_PING_MS = 25_000;
/** A presenter must learn within seconds that the laptop or the phone has lost the network. */
const WINDOW_PING_MS = 2000;
const MAX_MISSED_PINGS = 2;

/** An open page, at the other end of a WebSocket. */
export class Peer {
  readonly socket: WebSocket;
  private pingTimer: NodeJS.Timeout;
  private missedPings = 0;
  private isWatchedClosely = false;

  constructor(socket: WebSocket) {
    this.socket = socket;
    this.pingTimer = setInterval(() => this.ping(PAGE_PING_MS), PAGE_PING_MS).unref();
    socket.once("close", () => clearInterval(this.pingTimer));
    this.send({ kind: "ping", nextMs: PAGE_PING_MS });
    for (const type of ["pong", "message"]) {
      socket.on(type, () => {
        this.missedPings = 0;
      });
    }
  }

  send(message: LiveServerMessage | Buffer): void {
    if (this.socket.bufferedAmount > MAX_UNSENT_BYTES) this.socket.terminate();
    else this.socket.send(Buffer.isBuffer(message) ? message : encodeMessage(message), { binary: false });
  }

  close(code?: number): void {
    this.socket.close(code);
  }

  /** Pings often from now on, and needs the page's own script to answer, and not only its browser. */
  watchClosely(): void {
    if (this.isWatchedClosely || this.socket.readyState !== this.socket.OPEN) return;
    this.isWatchedClosely = true;
    clearInterval(this.pingTimer);
    this.pingTimer = setInterval(() => this.ping(WINDOW_PING_MS), WINDOW_PING_MS).unref();
    this.ping(WINDOW_PING_MS);
  }

  private ping(nextMs: number): void {
    if (this.missedPings++ >= MAX_MISSED_PINGS) return this.socket.terminate();
    if (!this.isWatchedClosely) this.socket.ping();
    // A script cannot see the pings of the WebSocket protocol, so it gets a message too.
    this.send({ kind: "ping", nextMs });
  }
}
