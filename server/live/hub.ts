import type { Peer } from "./peer.ts";
import { type MemberRole, Room } from "./room.ts";
import { type PageId, type PageSource, WatchedPage } from "./watched-page.ts";

/** Connects a room to the rooms of the same talk on other servers. */
export interface RoomRelay {
  /** Resolves once the room has what the other servers know. It never rejects. */
  ready: Promise<void>;
  close(): void;
}

export type RoomRelayFactory = (room: Room, name: string) => RoomRelay;

const PING_INTERVAL_MS = 25_000;

/** Holds the pages that are open and the talks that are being given. Each lasts for as long as a socket uses it. */
export class LiveHub {
  private readonly pages = new Map<string, WatchedPage>();
  private readonly rooms = new Map<string, { room: Room; relay?: RoomRelay; sockets: number }>();
  private readonly source: PageSource;
  private readonly createRelay: RoomRelayFactory | undefined;
  private readonly pingTimer: NodeJS.Timeout;

  constructor(source: PageSource, createRelay?: RoomRelayFactory) {
    this.source = source;
    this.createRelay = createRelay;
    this.pingTimer = setInterval(() => {
      for (const { peers } of this.pages.values()) for (const peer of peers) peer.ping();
    }, PING_INTERVAL_MS).unref();
  }

  /** Tells the peer of changes to a page until its socket closes. */
  watch(id: PageId, peer: Peer): WatchedPage {
    const key = JSON.stringify(id);
    const page = this.pages.get(key) ?? new WatchedPage(id, this.source);
    this.pages.set(key, page);
    page.add(peer);
    peer.socket.once("close", () => {
      page.peers.delete(peer);
      if (page.peers.size > 0) return;
      page.close();
      this.pages.delete(key);
    });
    return page;
  }

  /** Keeps the peer in a talk's room until its socket closes. */
  async join(name: string, peer: Peer, role: MemberRole): Promise<Room> {
    const entry = this.rooms.get(name) ?? this.openRoom(name);
    const { room, relay } = entry;
    entry.sockets++;
    peer.socket.once("close", () => {
      room.leave(peer);
      if (--entry.sockets > 0) return;
      relay?.close();
      this.rooms.delete(name);
    });
    if (relay) await relay.ready;
    if (peer.socket.readyState === peer.socket.OPEN) room.join(peer, role);
    return room;
  }

  close(): void {
    clearInterval(this.pingTimer);
    for (const page of this.pages.values()) {
      // A phone that is asleep would never answer a closing handshake, and would keep the server from stopping.
      for (const peer of page.peers) peer.socket.terminate();
      page.close();
    }
  }

  private openRoom(name: string) {
    const room = new Room();
    const entry = { room, relay: this.createRelay?.(room, name), sockets: 0 };
    this.rooms.set(name, entry);
    return entry;
  }
}
