import type { WebSocket } from "ws";
import type { ToPage } from "../../protocol/live.ts";

/** A page that is further behind is let go. It comes back, and is told the present state. */
const MOST_UNSENT_BYTES = 4 * 1024 * 1024;

export function encode(message: ToPage): Buffer {
  return Buffer.from(JSON.stringify(message));
}

/** An open page, at the other end of a socket. */
export class Peer {
  readonly socket: WebSocket;
  private isAlive = true;

  constructor(socket: WebSocket) {
    this.socket = socket;
    socket.on("pong", () => {
      this.isAlive = true;
    });
  }

  send(message: ToPage | Buffer): void {
    if (this.socket.bufferedAmount > MOST_UNSENT_BYTES) this.socket.terminate();
    else this.socket.send(Buffer.isBuffer(message) ? message : encode(message), { binary: false });
  }

  /** Ends the connection if the last call got no answer. It also keeps proxies from closing a quiet socket. */
  checkAlive(): void {
    if (this.isAlive) this.socket.ping();
    else this.socket.terminate();
    this.isAlive = false;
  }
}
