import type { LiveTalk } from "../protocol/live.ts";
import { isActive } from "../protocol/stage.ts";
import type { Attendance } from "./room.ts";

/** A room that a presenter is in. */
export interface LedRoom extends LiveTalk {
  /** There is a sign of an audience. Without one, the presenter may only be reading the talk. */
  isGiven: boolean;
}

/** Returns undefined for a room that no presenter is in. */
export function describeRoom(talk: LiveTalk, attendance: Attendance): LedRoom | undefined {
  const windows = attendance.windows.filter(isActive);
  if (windows.length === 0) return undefined;
  const hasTwoViews = new Set(windows.map(({ view }) => view)).size > 1;
  return { ...talk, isGiven: hasTwoViews || attendance.followers > 0 || windows.some((each) => each.hasAudience) };
}

/** Lists the rooms that have a presenter, on this server and on the others. */
export class RoomDirectory {
  onLocalChange: (() => void) | undefined;
  local: LedRoom[] = [];
  private readonly roomsByServer = new Map<string, LedRoom[]>();
  private readonly listeners = new Set<() => void>();

  get given(): LiveTalk[] {
    const talks = this.rooms.filter(({ isGiven }) => isGiven).map(({ path, leader }) => ({ path, leader }));
    return [...new Map(talks.map((talk) => [JSON.stringify(talk), talk])).values()];
  }

  /** Chooses a presenter for someone who has not named one. They stay with `current` unless another is better. */
  chooseLeader(path: string, current = ""): string {
    const rooms = this.rooms.filter((room) => room.path === path);
    const best = rooms.some(({ isGiven }) => isGiven) ? rooms.filter(({ isGiven }) => isGiven) : rooms;
    return best.some(({ leader }) => leader === current) ? current : (best.at(-1)?.leader ?? current);
  }

  /** Calls the listener after each change, until the returned function is called. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  setLocal(rooms: LedRoom[]): void {
    if (JSON.stringify(rooms) === JSON.stringify(this.local)) return;
    this.local = rooms;
    this.onLocalChange?.();
    for (const listener of this.listeners) listener();
  }

  setRemote(server: string, rooms: LedRoom[]): void {
    if (JSON.stringify(rooms) === JSON.stringify(this.roomsByServer.get(server) ?? [])) return;
    if (rooms.length > 0) this.roomsByServer.set(server, rooms);
    else this.roomsByServer.delete(server);
    for (const listener of this.listeners) listener();
  }

  private get rooms(): LedRoom[] {
    return [...this.roomsByServer.values(), this.local].flat();
  }
}
