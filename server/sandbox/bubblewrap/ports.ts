import { readFile } from "node:fs/promises";
import type { ClientHttp2Session } from "node:http2";
import { createServer, type Server, type Socket } from "node:net";
import { type Duplex, pipeline } from "node:stream";
import type { RunEvent } from "../types.ts";
import { descriptors } from "./entry-script.ts";

/**
 * Runs inside the sandbox, and joins streams of HTTP/2 on one inherited socket to the sandbox's loopback.
 * HTTP/2 is there for its many streams with flow control. No socket of the machine's network goes in.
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

const pollMilliseconds = 200;
const mostPorts = 8;

/** Notices the ports that a sandbox listens on. With a relay it opens them on the machine's loopback. */
export class PortWatcher {
  readonly #seen = new Set<number>();
  readonly #servers: Server[] = [];
  readonly #sockets = new Set<Socket>();
  readonly #tell: (event: RunEvent) => void;
  readonly #relay?: Duplex;
  readonly #timer: NodeJS.Timeout;
  #session?: Promise<ClientHttp2Session>;
  #closed = false;

  constructor(proc: string, tell: (event: RunEvent) => void, relay?: Duplex) {
    this.#tell = tell;
    this.#relay = relay;
    this.#timer = setInterval(async () => {
      for (const port of await listeningPorts(proc)) await this.#found(port).catch(() => {});
    }, pollMilliseconds);
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#timer);
    for (const server of this.#servers) server.close();
    for (const socket of this.#sockets) socket.destroy();
    this.#session?.then((session) => session.destroy());
  }

  async #found(port: number): Promise<void> {
    if (this.#closed || this.#seen.has(port) || this.#seen.size >= mostPorts) return;
    this.#seen.add(port);
    if (!this.#relay) {
      const text = `The program listens on port ${port}, inside its sandbox. To reach it from a browser, start present with -play-ports.`;
      if (this.#seen.size === 1) this.#tell({ kind: "notice", text });
      return;
    }
    this.#session ??= connectRelay(this.#relay);
    const session = await this.#session;
    const server = createServer({ allowHalfOpen: true }, (socket) => this.#join(socket, session, port));
    const opened = await listen(server, port).catch(() => listen(server, 0));
    this.#servers.push(server);
    if (this.#closed) server.close();
    else this.#tell({ kind: "port", port, url: `http://127.0.0.1:${opened}/` });
  }

  #join(socket: Socket, session: ClientHttp2Session, port: number): void {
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

async function listeningPorts(proc: string): Promise<number[]> {
  const read = (table: string) => readFile(`${proc}/1/net/${table}`, "latin1").catch(() => "");
  const tables = (await read("tcp")) + (await read("tcp6"));
  // The columns are the row's number, the local and the remote address, and the state, where 0A is listening.
  return [...tables.matchAll(/^ *\d+: \w+:(\w+) \S+ 0A /gm)].map(([, port = ""]) => Number.parseInt(port, 16));
}
