import type { RoomRecord } from "./records.ts";

/** What a store needs from the room whose records it keeps. */
export interface RecordHolder {
  /** Takes records that were stored earlier, or that another server has written. */
  receive(records: RoomRecord[]): void;
  listAll(): RoomRecord[];
}

/** Keeps the records of one room, so that they outlast the server. */
export interface RecordStore {
  /** Resolves once the holder has what was stored earlier. It never rejects. */
  ready: Promise<void>;
  /** Stores records, and tells whether that worked. It is not called again before it has resolved. */
  write(records: RoomRecord[]): Promise<boolean>;
  close(): void;
}

export type OpenRecordStore = (room: string, holder: RecordHolder) => RecordStore;
