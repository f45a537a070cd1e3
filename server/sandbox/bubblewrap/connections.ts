import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import type { Socket } from "node:net";
import { endianness } from "node:os";
import { networkMarker } from "./mounts.ts";

interface SocketRow {
  local: string;
  remote: string;
  isEstablished: boolean;
  user: number;
  /** This is "0" once no process has the socket open. */
  inode: string;
}

/**
 * Tells the loopback connections of snippets that share the machine's network from those of the user's other programs.
 * A snippet can close or hide its socket, so a connection is cleared only by evidence that it is someone else's.
 */
export class SnippetConnections {
  readonly #verdicts = new WeakMap<Socket, boolean>();
  /** The process that made the last connection, which is usually the browser that makes the next. */
  #lastHolder = "self";

  mayBeFromSnippet(socket: Socket): boolean {
    const verdict = this.#verdicts.get(socket) ?? !this.#isFromOutside(socket);
    this.#verdicts.set(socket, verdict);
    return verdict;
  }

  #isFromOutside(socket: Socket): boolean {
    const { client } = findEnds(socket);
    if (client && client.inode !== "0") {
      // A snippet never runs as root.
      if (client.user === 0) return true;
      const holds = (pid: string) => holdsSocket(pid, client.inode);
      const holder = holds(this.#lastHolder) ? this.#lastHolder : listProcesses().findLast(holds);
      if (holder) {
        this.#lastHolder = holder;
        return isNetworkedSnippet(holder) === false;
      }
    }
    // Some clients cannot be seen, such as sshd, or Windows beside WSL. Nothing of a snippet outlives its sandbox, so a
    // connection is theirs if it is still open after a moment at which there was no sandbox.
    if (listProcesses().some(isNetworkedSnippet)) return false;
    const ends = findEnds(socket);
    return ends.server?.isEstablished === true && ends.client?.inode !== "0";
  }
}

function listProcesses(): string[] {
  return readdirSync("/proc").filter((name) => /^\d+$/.test(name));
}

/** Returns undefined for a process that has ended. A snippet can neither hide its mounts nor change them. */
function isNetworkedSnippet(pid: string): boolean | undefined {
  return attempt(() => readFileSync(`/proc/${pid}/mountinfo`, "latin1").includes(` ${networkMarker} `));
}

function holdsSocket(pid: string, inode: string): boolean {
  const isSocket = (name: string) => attempt(() => readlinkSync(`/proc/${pid}/fd/${name}`)) === `socket:[${inode}]`;
  return attempt(() => readdirSync(`/proc/${pid}/fd`).some(isSocket)) === true;
}

/** Finds both ends of a connection in the kernel's tables of sockets. */
function findEnds(socket: Socket): { client?: SocketRow; server?: SocketRow } {
  const here = toTableAddress(socket.localAddress, socket.localPort);
  const there = toTableAddress(socket.remoteAddress, socket.remotePort);
  const rows = ["tcp", "tcp6"].flatMap(readSocketTable);
  return {
    client: rows.find(({ local, remote }) => local === there && remote === here),
    server: rows.find(({ local, remote }) => local === here && remote === there),
  };
}

function readSocketTable(name: string): SocketRow[] {
  const lines = attempt(() => readFileSync(`/proc/net/${name}`, "latin1").split("\n")) ?? [];
  // An IPv6 socket can have an IPv4 address, which is its last 8 digits.
  const mappedPrefix = new RegExp(`^${toTableHex([...Array(10).fill(0), 255, 255])}`);
  return lines.slice(1).map((line) => {
    const [, local = "", remote = "", state, , , , user, , inode = "0"] = line.trim().split(/\s+/);
    return {
      local: local.replace(mappedPrefix, ""),
      remote: remote.replace(mappedPrefix, ""),
      isEstablished: state === "01",
      user: Number(user),
      inode,
    };
  });
}

/** Writes a loopback address and a port as the kernel's tables do. */
function toTableAddress(address = "", port = 0): string {
  const ipv4 = /\d+\.\d+\.\d+\.\d+$/.exec(address)?.[0];
  if (!ipv4 && address !== "::1") return "unknown";
  const bytes = ipv4 ? ipv4.split(".").map(Number) : [...Array(15).fill(0), 1];
  return `${toTableHex(bytes)}:${port.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** The tables print an address as 32-bit numbers in the machine's byte order. */
function toTableHex(bytes: number[]): string {
  const buffer = Buffer.from(bytes);
  return (endianness() === "LE" ? buffer.swap32() : buffer).toString("hex").toUpperCase();
}

/** Reading `/proc` fails for a process that has ended or that belongs to another user. */
function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
