import type { Valkey } from "../../cluster/valkey.ts";
import type { Library } from "../../library/library.ts";
import type { Peer } from "./peer.ts";
import { Relay } from "./relay.ts";
import { Room, type Seat } from "./room.ts";
import { type PageName, WatchedPage } from "./watched-page.ts";

const PULSE_MS = 25_000;

/** The pages that are open and the talks that are being given. Each lasts while a socket holds it. */
export class Hub {
  private readonly pages = new Map<string, WatchedPage>();
  private readonly rooms = new Map<string, { room: Room; relay?: Relay; holders: number }>();
  private readonly valkey: Valkey | undefined;
  private readonly library: Library;
  private readonly pulse: NodeJS.Timeout;

  constructor(library: Library, valkey?: Valkey) {
    this.valkey = valkey;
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

  /** With other servers, the peer is welcomed once the room has what they know. */
  async enter(name: string, peer: Peer, seat: Seat): Promise<Room> {
    const held = this.rooms.get(name) ?? this.open(name);
    const { room, relay } = held;
    held.holders++;
    peer.socket.once("close", () => {
      room.leave(peer);
      if (--held.holders > 0) return;
      relay?.close();
      this.rooms.delete(name);
    });
    if (relay) await relay.ready;
    if (peer.socket.readyState === peer.socket.OPEN) room.join(peer, seat);
    return room;
  }

  private open(name: string) {
    const room = new Room();
    const held = { room, relay: this.valkey && new Relay(room, name, this.valkey), holders: 0 };
    this.rooms.set(name, held);
    return held;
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
