import { ScratchFile } from "../util/scratch-file.ts";

/** A buffer, or a file that stands in for one. What it returns is valid only until the next call. */
interface ByteSource {
  subarray(start: number, end: number): Buffer;
}

/** Says where some bytes are kept. */
export interface BytesPlace {
  source: ByteSource;
  start: number;
}

/** A library with less text than this never opens a file. */
const BYTES_IN_MEMORY = 4 * 1024 * 1024;
/** A search for a phrase reads one passage after another, and this saves it most calls to the system. */
const READ_AHEAD_BYTES = 16 * 1024;

/** A list of values as JSON, each of which is read only when it is asked for. */
export class PackedList<Value> {
  place: BytesPlace;
  /** Where each value ends, counted from the start of the first. */
  readonly ends: readonly number[];

  constructor(place: BytesPlace, ends: readonly number[]) {
    this.place = place;
    this.ends = ends;
  }

  get length(): number {
    return this.ends.length;
  }

  get byteLength(): number {
    return this.ends.at(-1) ?? 0;
  }

  at(index: number): Value | undefined {
    const end = this.ends[index];
    return end === undefined ? undefined : JSON.parse(this.read(this.ends[index - 1] ?? 0, end).toString());
  }

  /** The result is valid only until the next read. */
  read(from = 0, to = this.byteLength): Buffer {
    const { source, start } = this.place;
    return source.subarray(start + from, start + to);
  }
}

/** A scratch file that is read like a buffer. */
class TextFile extends ScratchFile implements ByteSource {
  private window = { bytes: Buffer.alloc(READ_AHEAD_BYTES), start: 0, end: 0 };

  subarray(start: number, end: number): Buffer {
    if (start < this.window.start || end > this.window.end) {
      const isNext = start >= this.window.start && start < this.window.end + READ_AHEAD_BYTES;
      const length = Math.max(end - start, isNext ? Math.min(READ_AHEAD_BYTES, this.size - start) : 0);
      const bytes = length > this.window.bytes.length ? Buffer.alloc(length) : this.window.bytes;
      this.window = { bytes, start, end: start + this.readInto(bytes.subarray(0, length), start) };
    }
    return this.window.bytes.subarray(start - this.window.start, end - this.window.start);
  }
}

/**
 * Keeps what an answer needs only a little of, such as the text around its hits. That is most of the index's size, so
 * in a large library it goes to a file. Where no file can be written, it stays in memory.
 */
export class TextStore {
  private readonly folder: string | undefined;
  private file: TextFile | undefined;
  private size = 0;
  private hasFailed = false;

  constructor(folder: string | undefined) {
    this.folder = folder;
  }

  pack<Value>(values: readonly Value[]): PackedList<Value> {
    const texts = values.map((value) => JSON.stringify(value));
    let end = 0;
    const ends = texts.map((text) => {
      end += Buffer.byteLength(text);
      return end;
    });
    return new PackedList(this.keep(Buffer.from(texts.join(""))), ends);
  }

  /** Makes a copy of the bytes. */
  keep(bytes: Buffer): BytesPlace {
    this.size += bytes.length;
    try {
      if (this.folder !== undefined && this.size > BYTES_IN_MEMORY && !this.hasFailed) {
        this.file ??= new TextFile(this.folder);
        this.file.append(bytes);
        return { source: this.file, start: this.file.size - bytes.length };
      }
    } catch {
      this.hasFailed = true;
    }
    return { source: Buffer.from(bytes), start: 0 };
  }

  /** No other lists may be read after this. Their room is given back once it is half of all. */
  retain(lists: readonly PackedList<unknown>[]): void {
    if (lists.reduce((sum, { byteLength }) => sum + byteLength, 0) >= this.size / 2) return;
    const { file } = this;
    [this.file, this.size, this.hasFailed] = [undefined, 0, false];
    for (const list of lists) list.place = this.keep(list.read());
    file?.close();
  }
}
