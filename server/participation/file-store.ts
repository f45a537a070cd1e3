import { createHash } from "node:crypto";
import { appendFile, mkdir, readdir, readFile, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf } from "../util/errors.ts";
import type { WriteLine } from "../util/log.ts";
import { replaceFile, writeError } from "../util/write-file.ts";
import { isLiveRecord, RECORDS_VERSION, RETENTION_MS, type RoomRecord } from "./records.ts";
import type { OpenRecordStore, RecordHolder, RecordStore } from "./storage.ts";

/** A file is written afresh when it has grown by its own size and this much more. */
const SLACK_CHARACTERS = 1_000_000;

/** A line starts with its line end, so that what a power cut has left of the line before cannot spoil it. */
const toLines = (records: RoomRecord[]) => records.map((record) => `\n${JSON.stringify(record)}`).join("");

function parseLine(line: string): RoomRecord[] {
  try {
    const value: unknown = JSON.parse(line);
    return isLiveRecord(value) ? [value] : [];
  } catch {
    return [];
  }
}

/** Keeps a room's records in a file that has one on each line, and to which new ones are appended. */
class FileStore implements RecordStore {
  readonly ready: Promise<void>;
  private readonly file: string;
  private readonly holder: RecordHolder;
  private readonly warn: WriteLine;
  private size = 0;
  private compactSize = 0;
  /** A file that is there and could not be read must never be replaced. */
  private isWhollyKnown = true;

  constructor(file: string, holder: RecordHolder, warn: WriteLine, cleanUp: Promise<void>) {
    this.file = file;
    this.holder = holder;
    this.warn = warn;
    this.ready = cleanUp.then(() => this.read());
  }

  async write(records: RoomRecord[]): Promise<boolean> {
    const lines = toLines(records);
    try {
      await mkdir(dirname(this.file), { recursive: true, mode: 0o700 });
      await appendFile(this.file, lines, { mode: 0o600, flush: true });
    } catch (error) {
      this.warn(`${writeError(this.file, error).message}. Votes and questions are kept in memory. See -state.`);
      return false;
    }
    this.size += lines.length;
    if (this.size > 2 * this.compactSize + SLACK_CHARACTERS) this.compact();
    return true;
  }

  close(): void {}

  private async read(): Promise<void> {
    const text = await readFile(this.file, "utf8").catch((error: NodeJS.ErrnoException) => {
      this.isWhollyKnown = error.code === "ENOENT" || error.code === "ENOTDIR";
      if (!this.isWhollyKnown) this.warn(`Earlier votes and questions cannot be read: ${messageOf(error)}`);
      return "";
    });
    const lines = text.split("\n").filter(Boolean);
    const records = lines.flatMap(parseLine);
    this.holder.receive(records);
    this.size = text.length;
    this.compactSize = toLines(this.holder.listAll()).length;
    // What has expired must leave the disk too.
    if (records.length < lines.length) this.compact();
  }

  private compact(): void {
    const lines = toLines(this.holder.listAll());
    this.size = this.compactSize = lines.length;
    try {
      if (this.isWhollyKnown) replaceFile(this.file, lines);
    } catch (error) {
      this.warn(messageOf(error));
    }
  }
}

async function removeExpiredFiles(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const file = join(folder, name);
    if (name.endsWith(".jsonl") && (await stat(file)).mtimeMs < Date.now() - RETENTION_MS) await rm(file);
  }
}

/** Keeps records under `stateFolder`. `site` tells this server's rooms from those of one that serves another folder. */
export function storeInFiles(stateFolder: string, site: string, warn: WriteLine): OpenRecordStore {
  const folder = join(stateFolder, `rooms-v${RECORDS_VERSION}`);
  let cleanUp: Promise<void> | undefined;
  return (room, holder) => {
    cleanUp ??= removeExpiredFiles(folder).catch(() => {});
    const name = createHash("sha256").update(`${site}\n${room}`).digest("hex").slice(0, 24);
    return new FileStore(join(folder, `${name}.jsonl`), holder, warn, cleanUp);
  };
}
