import type { Library } from "../../library/library.ts";
import type { Peer } from "./peer.ts";
import { Room, type Seat } from "./room.ts";
import { type PageName, WatchedPage } from "./watched-page.ts";

const PULSE_MS = 25_000;

/** The pages that are open and the talks that are being given. Each lasts while a socket holds it. */
export class Hub {
  private readonly pages = new Map<string, WatchedPage>();
  private readonly rooms = new Map<string, Room>();
  private readonly library: Library;
  private readonly pulse: NodeJS.Timeout;

  constructor(library: Library) {
    this.library = library;
    this.pulse = setInterval(() => {
      for (const { readers } of this.pages.values()) for (const peer of readers) peer.checkAlive();
    }, PULSE_MS).unref();
  }

  watch(name: PageName, peer: Peer): WatchedPage {
    const key = JSON.stringify(name);
    const page = this.pages.get(key) ?? new WatchedPage(name, this.library);
    this.pages.set(key, page);
    page.add(peer);
    peer.socket.once("close", () => {
      page.readers.delete(peer);
      if (page.readers.size > 0) return;
      page.close();
      this.pages.delete(key);
    });
    return page;
  }

  enter(path: string, peer: Peer, seat: Seat): Room {
    const room = this.rooms.get(path) ?? new Room();
    this.rooms.set(path, room);
    room.join(peer, seat);
    peer.socket.once("close", () => {
      room.leave(peer);
      if (room.members.size === 0) this.rooms.delete(path);
    });
    return room;
  }

  close(): void {
    clearInterval(this.pulse);
    for (const page of this.pages.values()) {
      // A phone that is asleep would never answer a polite goodbye, and would hold up the server's end.
      for (const peer of page.readers) peer.socket.terminate();
      page.close();
    }
  }
}
