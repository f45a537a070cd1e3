import type { WebSocket } from "ws";
import type { LiveServerMessage } from "../protocol/live.ts";

/** A page that is further behind than this is disconnected. It reconnects, and is then sent the current state. */
const MAX_UNSENT_BYTES = 4 * 1024 * 1024;

/** Encodes a message once, so that it can be sent to many peers. */
export function encodeMessage(message: LiveServerMessage): Buffer {
  return Buffer.from(JSON.stringify(message));
}

/** An open page, at the other end of a WebSocket. */
export class Peer {
  readonly socket: WebSocket;
  private isAlive = true;

  constructor(socket: WebSocket) {
    this.socket = socket;
    socket.on("pong", () => {
      this.isAlive = true;
    });
  }

  send(message: LiveServerMessage | Buffer): void {
    if (this.socket.bufferedAmount > MAX_UNSENT_BYTES) this.socket.terminate();
    else this.socket.send(Buffer.isBuffer(message) ? message : encodeMessage(message), { binary: false });
  }

  /** Ends the connection if the last ping got no answer. The pings also keep proxies from closing a quiet socket. */
  ping(): void {
    if (this.isAlive) this.socket.ping();
    else this.socket.terminate();
    this.isAlive = false;
  }
}
