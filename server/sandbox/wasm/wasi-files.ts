import { posix } from "node:path";
import type { Attachments } from "../attachments.ts";

export const errno = {
  ok: 0,
  again: 6,
  badDescriptor: 8,
  isFolder: 31,
  invalid: 28,
  tooManyFiles: 33,
  noEntry: 44,
  notImplemented: 52,
  notFolder: 54,
  readOnly: 69,
};

const fileType = { folder: 3, file: 4 };
const openFlag = { create: 1, folder: 2, truncate: 8 };
const WRITE_RIGHT = 1n << 6n;
const ROOT_DESCRIPTOR = 3;
const MAX_OPEN_FILES = 1024;

export interface GuestMemory {
  view(): DataView;
  bytes(address: number, length: number): Uint8Array;
  vectors(address: number, count: number): Uint8Array[];
  writeResult(address: number, value: number): number;
}

/** A folder has no content. */
interface Entry {
  path: string;
  content?: Buffer;
}

/**
 * Creates the WASI calls of a read-only file system that holds a program's attachments. It is all in memory, so no path
 * can lead to a file of the machine.
 */
export function createFileCalls(attachments: Attachments, { view, bytes, vectors, writeResult }: GuestMemory) {
  const entries = new Map<string, Entry>([["/", { path: "/" }]]);
  for (const [name, content] of attachments) {
    entries.set(`/${name}`, { path: `/${name}`, content });
    for (let path = posix.dirname(`/${name}`); path !== "/"; path = posix.dirname(path)) entries.set(path, { path });
  }
  const open = new Map<number, Entry & { position: number }>([[ROOT_DESCRIPTOR, { path: "/", position: 0 }]]);
  let lastDescriptor = ROOT_DESCRIPTOR;

  const typeOf = ({ content }: Entry) => (content ? fileType.file : fileType.folder);
  const find = (folder: number, address: number, length: number) =>
    entries.get(posix.resolve(open.get(folder)?.path ?? "/", Buffer.from(bytes(address, length)).toString()));
  const inodeOf = ({ path }: Entry) => BigInt([...entries.keys()].indexOf(path) + 1);
  function writeStats(entry: Entry, address: number): number {
    bytes(address, 64).fill(0)[16] = typeOf(entry);
    view().setBigUint64(address + 8, inodeOf(entry), true);
    view().setBigUint64(address + 32, BigInt(entry.content?.length ?? 0), true);
    return errno.ok;
  }
  /** Without an offset, it reads from the file's position and moves that. */
  function read(descriptor: number, address: number, count: number, offset: bigint | undefined, result: number) {
    const file = open.get(descriptor);
    if (!file?.content) return file ? errno.isFolder : errno.badDescriptor;
    const start = offset === undefined ? file.position : Number(offset);
    let end = start;
    for (const target of vectors(address, count)) {
      const chunk = file.content.subarray(end, end + target.length);
      target.set(chunk);
      end += chunk.length;
    }
    if (offset === undefined) file.position = end;
    return writeResult(result, end - start);
  }

  return {
    fd_prestat_get(descriptor: number, address: number) {
      if (descriptor !== ROOT_DESCRIPTOR) return errno.badDescriptor;
      return writeResult(address, 0) || writeResult(address + 4, "/".length);
    },
    fd_prestat_dir_name(_descriptor: number, address: number) {
      bytes(address, 1).set(Buffer.from("/"));
      return errno.ok;
    },
    path_open(
      folder: number,
      _lookup: number,
      address: number,
      length: number,
      flags: number,
      rights: bigint,
      _inherited: bigint,
      _fdFlags: number,
      result: number,
    ) {
      const entry = find(folder, address, length);
      if (flags & (openFlag.create | openFlag.truncate) || (entry?.content && rights & WRITE_RIGHT))
        return errno.readOnly;
      if (!entry) return errno.noEntry;
      if (entry.content && flags & openFlag.folder) return errno.notFolder;
      if (open.size >= MAX_OPEN_FILES) return errno.tooManyFiles;
      open.set(++lastDescriptor, { ...entry, position: 0 });
      return writeResult(result, lastDescriptor);
    },
    path_filestat_get(folder: number, _lookup: number, address: number, length: number, result: number) {
      const entry = find(folder, address, length);
      return entry ? writeStats(entry, result) : errno.noEntry;
    },
    fd_filestat_get(descriptor: number, address: number) {
      const file = open.get(descriptor);
      return file ? writeStats(file, address) : errno.badDescriptor;
    },
    fd_fdstat_get(descriptor: number, address: number) {
      const file = open.get(descriptor);
      if (file) bytes(address, 24).fill(0)[0] = typeOf(file);
      return file ? errno.ok : errno.badDescriptor;
    },
    fd_read: (descriptor: number, address: number, count: number, result: number) =>
      read(descriptor, address, count, undefined, result),
    fd_pread: read,
    fd_seek(descriptor: number, offset: bigint, whence: number, result: number) {
      const file = open.get(descriptor);
      if (!file) return errno.badDescriptor;
      const position = Number(offset) + ([0, file.position, file.content?.length ?? 0][whence] ?? Number.NaN);
      if (!(position >= 0)) return errno.invalid;
      file.position = position;
      view().setBigUint64(result, BigInt(position), true);
      return errno.ok;
    },
    fd_readdir(descriptor: number, address: number, length: number, cookie: bigint, result: number) {
      const folder = open.get(descriptor);
      if (!folder || folder.content) return folder ? errno.notFolder : errno.badDescriptor;
      const children = [...entries.values()].filter(({ path }) => path !== "/" && posix.dirname(path) === folder.path);
      const records = children.map((entry, index) => {
        const name = Buffer.from(posix.basename(entry.path));
        const header = Buffer.alloc(24);
        header.writeBigUInt64LE(BigInt(index + 1), 0);
        header.writeBigUInt64LE(inodeOf(entry), 8);
        header.writeUInt32LE(name.length, 16);
        header[20] = typeOf(entry);
        return Buffer.concat([header, name]);
      });
      const listing = Buffer.concat(records.slice(Number(cookie))).subarray(0, length);
      bytes(address, length).set(listing);
      return writeResult(result, listing.length);
    },
    fd_close(descriptor: number) {
      if (descriptor !== ROOT_DESCRIPTOR) open.delete(descriptor);
      return errno.ok;
    },
  };
}
