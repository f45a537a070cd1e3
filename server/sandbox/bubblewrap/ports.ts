import { readFile } from "node:fs/promises";
import type { ClientHttp2Session } from "node:http2";
import { createServer, type Server, type Socket } from "node:net";
import { type Duplex, pipeline } from "node:stream";
import type { RunEvent } from "../types.ts";
import { descriptors } from "./entry-script.ts";

/**
 * This script runs inside the sandbox, and connects HTTP/2 streams on one inherited socket to the sandbox's loopback.
 * HTTP/2 is used for its multiplexing and flow control. No socket of the machine's network enters the sandbox.
 */
export const relayProgram = `
const net = require("node:net"), { pipeline } = require("node:stream");
require("node:http2").createServer().on("stream", (stream, headers) => {
  const port = Number(headers[":authority"].split(":")[1]);
  const socket = net.connect({ host: "localhost", port, autoSelectFamily: true, allowHalfOpen: true });
  stream.respond();
  pipeline(stream, socket, () => {});
  pipeline(socket, stream, () => {});
}).emit("connection", new net.Socket({ fd: ${descriptors.relay} }));`;

const POLL_MS = 200;
const MAX_PORTS = 8;

/** Watches for ports that a sandbox listens on. Given a relay, it forwards them to the machine's loopback. */
export class PortWatcher {
  readonly #seen = new Set<number>();
  readonly #servers: Server[] = [];
  readonly #sockets = new Set<Socket>();
  readonly #emit: (event: RunEvent) => void;
  readonly #relay?: Duplex;
  readonly #timer: NodeJS.Timeout;
  #session?: Promise<ClientHttp2Session>;
  #closed = false;

  constructor(proc: string, emit: (event: RunEvent) => void, relay?: Duplex) {
    this.#emit = emit;
    this.#relay = relay;
    this.#timer = setInterval(async () => {
      for (const port of await readListeningPorts(proc)) await this.#handlePort(port).catch(() => {});
    }, POLL_MS);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#timer);
    for (const server of this.#servers) server.close();
    for (const socket of this.#sockets) socket.destroy();
    this.#session?.then((session) => session.destroy());
  }

  async #handlePort(port: number): Promise<void> {
    if (this.#closed || this.#seen.has(port) || this.#seen.size >= MAX_PORTS) return;
    this.#seen.add(port);
    if (!this.#relay) {
      const text = `The program listens on port ${port}, inside its sandbox. To reach it from a browser, start present with -play-ports.`;
      if (this.#seen.size === 1) this.#emit({ kind: "notice", text });
      return;
    }
    this.#session ??= connectRelay(this.#relay);
    const session = await this.#session;
    const server = createServer({ allowHalfOpen: true }, (socket) => this.#forward(socket, session, port));
    const opened = await listen(server, port).catch(() => listen(server, 0));
    this.#servers.push(server);
    if (this.#closed) server.close();
    else this.#emit({ kind: "port", port, url: `http://127.0.0.1:${opened}/` });
  }

  #forward(socket: Socket, session: ClientHttp2Session, port: number): void {
    try {
      const stream = session.request({ ":method": "CONNECT", ":authority": `localhost:${port}` });
      this.#sockets.add(socket.on("close", () => this.#sockets.delete(socket)));
      pipeline(socket, stream, () => {});
      pipeline(stream, socket, () => {});
    } catch {
      // The relay has gone.
      socket.destroy();
    }
  }
}

async function connectRelay(relay: Duplex): Promise<ClientHttp2Session> {
  const { connect } = await import("node:http2");
  await new Promise((resolve) => relay.write("\n", resolve));
  return connect("http://sandbox", { createConnection: () => relay }).on("error", () => {});
}

function listen(server: Server, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const address = server.address();
      resolve(typeof address === "object" && address ? address.port : port);
    });
  });
}

async function readListeningPorts(proc: string): Promise<number[]> {
  const read = (table: string) => readFile(`${proc}/1/net/${table}`, "latin1").catch(() => "");
  const tables = (await read("tcp")) + (await read("tcp6"));
  // The columns are the row's number, the local and the remote address, and the state, where 0A is listening.
  return [...tables.matchAll(/^ *\d+: \w+:(\w+) \S+ 0A /gm)].map(([, port = ""]) => Number.parseInt(port, 16));
}
