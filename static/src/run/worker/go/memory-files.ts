import paths from "path-browserify";

const { dirname, resolve } = paths;

/** The values are ours to choose, since Go reads them from this object. */
export const openFlags = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 4, O_TRUNC: 8, O_APPEND: 16, O_EXCL: 32, O_DIRECTORY: 64 };
/** The server's sandbox gives a program this much too. */
const MAX_FILE_BYTES = 64 * 1024 * 1024;
const modes = { file: 0o100644, folder: 0o40755, stream: 0o20620 };

/** A folder has no bytes. A file's may have room to spare after `size`. */
interface MemoryEntry {
  inode: number;
  size: number;
  bytes?: Uint8Array;
}

export function createSystemError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

function describe({ inode, size }: MemoryEntry, mode: number) {
  const zeros = { dev: 0, uid: 0, gid: 0, rdev: 0, blocks: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0 };
  return { ...zeros, ino: inode, size, mode, nlink: 1, blksize: 4096, isDirectory: () => mode === modes.folder };
}

/** A file system in memory. Its methods take what Node's of the same names do, which is how Go calls them. */
export class MemoryFiles {
  folder = "/";
  private readonly entries = new Map<string, MemoryEntry>();
  private readonly descriptors = new Map<number, { entry: MemoryEntry; position: number; appends: boolean }>();
  private lastNumber = 2;

  constructor(files: Iterable<[string, Uint8Array]>) {
    this.add("/tmp");
    for (const [path, bytes] of files) this.add(path, bytes);
  }

  /** Adds a file or a folder, and the folders above it. */
  add(name: string, bytes?: Uint8Array): MemoryEntry {
    const path = this.resolve(name);
    if (path !== "/" && !this.entries.has(dirname(path))) this.add(dirname(path));
    const entry = { inode: ++this.lastNumber, size: bytes?.length ?? 0, bytes };
    this.entries.set(path, entry);
    return entry;
  }

  readFile(path: string): Uint8Array {
    const entry = this.find(path);
    return this.bytesOf(entry).slice(0, entry.size);
  }

  resolve(...parts: string[]): string {
    return resolve(this.folder, ...parts);
  }

  chdir(path: string): void {
    if (this.find(path).bytes) throw createSystemError("ENOTDIR");
    this.folder = this.resolve(path);
  }

  open(path: string, flags: number): number {
    const exists = this.entries.has(this.resolve(path));
    if (exists && flags & openFlags.O_EXCL) throw createSystemError("EEXIST");
    const entry = !exists && flags & openFlags.O_CREAT ? this.create(path, new Uint8Array()) : this.find(path);
    if (entry.bytes && flags & openFlags.O_DIRECTORY) throw createSystemError("ENOTDIR");
    if (flags & openFlags.O_TRUNC) this.resize(entry, 0);
    this.descriptors.set(++this.lastNumber, { entry, position: 0, appends: (flags & openFlags.O_APPEND) !== 0 });
    return this.lastNumber;
  }

  close(descriptor: number): void {
    this.descriptors.delete(descriptor);
  }

  read(descriptor: number, target: Uint8Array, offset: number, length: number, position: number | null): number {
    const file = this.opened(descriptor);
    const start = position ?? file.position;
    const chunk = this.bytesOf(file.entry).subarray(start, Math.min(start + length, file.entry.size));
    target.set(chunk, offset);
    if (position === null) file.position += chunk.length;
    return chunk.length;
  }

  write(descriptor: number, source: Uint8Array, offset: number, length: number, position: number | null): number {
    const file = this.opened(descriptor);
    const start = file.appends ? file.entry.size : (position ?? file.position);
    this.resize(file.entry, Math.max(file.entry.size, start + length));
    this.bytesOf(file.entry).set(source.subarray(offset, offset + length), start);
    if (position === null) file.position = start + length;
    return length;
  }

  truncate(path: string, size: number): void {
    this.resize(this.find(path), size);
  }

  ftruncate(descriptor: number, size: number): void {
    this.resize(this.opened(descriptor).entry, size);
  }

  fstat(descriptor: number) {
    const entry = descriptor > 2 ? this.opened(descriptor).entry : undefined;
    return entry
      ? describe(entry, entry.bytes ? modes.file : modes.folder)
      : describe({ inode: 0, size: 0 }, modes.stream);
  }

  stat(path: string) {
    const entry = this.find(path);
    return describe(entry, entry.bytes ? modes.file : modes.folder);
  }

  readdir(path: string): string[] {
    const folder = this.resolve(path);
    const children = [...this.entries.keys()].filter((child) => child !== "/" && dirname(child) === folder);
    return children.map((child) => child.slice(child.lastIndexOf("/") + 1));
  }

  mkdir(path: string): void {
    if (this.entries.has(this.resolve(path))) throw createSystemError("EEXIST");
    this.create(path);
  }

  unlink(path: string): void {
    this.bytesOf(this.find(path));
    this.entries.delete(this.resolve(path));
  }

  rmdir(path: string): void {
    if (this.find(path).bytes) throw createSystemError("ENOTDIR");
    if (this.readdir(path).length > 0) throw createSystemError("ENOTEMPTY");
    this.entries.delete(this.resolve(path));
  }

  rename(oldName: string, newName: string): void {
    const [from, to] = [this.resolve(oldName), this.resolve(newName)];
    this.find(from);
    this.find(dirname(to));
    for (const [path, entry] of [...this.entries].filter(([path]) => `${path}/`.startsWith(`${from}/`))) {
      this.entries.delete(path);
      this.entries.set(to + path.slice(from.length), entry);
    }
  }

  private create(path: string, bytes?: Uint8Array): MemoryEntry {
    if (this.find(dirname(this.resolve(path))).bytes) throw createSystemError("ENOTDIR");
    return this.add(path, bytes);
  }

  private find(path: string): MemoryEntry {
    const entry = this.entries.get(this.resolve(path));
    if (!entry) throw createSystemError("ENOENT");
    return entry;
  }

  private opened(descriptor: number) {
    const file = this.descriptors.get(descriptor);
    if (!file) throw createSystemError("EBADF");
    return file;
  }

  private bytesOf({ bytes }: MemoryEntry): Uint8Array {
    if (!bytes) throw createSystemError("EISDIR");
    return bytes;
  }

  private resize(entry: MemoryEntry, size: number): void {
    if (size > MAX_FILE_BYTES) throw createSystemError("ENOSPC");
    const bytes = this.bytesOf(entry).fill(0, size, entry.size);
    if (size > bytes.length) {
      entry.bytes = new Uint8Array(Math.max(size, 2 * bytes.length));
      entry.bytes.set(bytes);
    }
    entry.size = size;
  }
}
