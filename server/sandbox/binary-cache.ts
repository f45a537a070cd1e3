import { LRUCache } from "lru-cache";
import { ScratchFile } from "../util/scratch-file.ts";
import { MEGABYTE } from "./limits.ts";

const MAX_BYTES = 128 * MEGABYTE;
/** A smaller program stays in memory, which also limits the number of open files to 256. */
const MIN_FILE_BYTES = MEGABYTE / 2;

/** Keeps built programs. One in Go has 2 MB or more, so those go to scratch files, if any can be written. */
export class BinaryCache {
  readonly #folder: string;
  readonly #entries = new LRUCache<string, Buffer | ScratchFile>({
    maxSize: MAX_BYTES,
    dispose: (entry) => entry instanceof ScratchFile && entry.close(),
  });

  constructor(folder: string) {
    this.#folder = folder;
  }

  get(key: string): Buffer | undefined {
    const entry = this.#entries.get(key);
    if (!(entry instanceof ScratchFile)) return entry;
    const binary = Buffer.allocUnsafe(entry.size);
    return entry.readInto(binary, 0) === entry.size ? binary : undefined;
  }

  has(key: string): boolean {
    return this.#entries.get(key) !== undefined;
  }

  set(key: string, binary: Buffer): void {
    const file = binary.length < MIN_FILE_BYTES ? undefined : this.#store(binary);
    this.#entries.set(key, file ?? binary, { size: binary.length + 1024 });
  }

  clear(): void {
    this.#entries.clear();
  }

  #store(binary: Buffer): ScratchFile | undefined {
    let file: ScratchFile | undefined;
    try {
      file = new ScratchFile(this.#folder);
      file.append(binary);
      return file;
    } catch {
      file?.close();
      return undefined;
    }
  }
}
