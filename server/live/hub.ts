import type { ParticipationRooms } from "../participation/rooms.ts";
import type { LiveTalk } from "../protocol/live.ts";
import { describeRoom, RoomDirectory } from "./directory.ts";
import type { Peer } from "./peer.ts";
import { type MemberRole, Room } from "./room.ts";
import { type PageId, type PageSource, WatchedPage } from "./watched-page.ts";

/** Connects a room or the directory to its counterparts on other servers. */
export interface Relay {
  /** Resolves once this server has what the others know, where that is worth waiting for. It never rejects. */
  ready?: Promise<void>;
  close(): void;
}

export interface RelayFactory {
  relayRoom(room: Room, name: string): Relay;
  relayDirectory(directory: RoomDirectory): Relay;
}

interface OpenRoom {
  talk: LiveTalk;
  room: Room;
  relay?: Relay;
  sockets: number;
}

/** Holds the pages that are open and the talks that are being given. Each lasts for as long as a socket uses it. */
export class LiveHub {
  readonly directory = new RoomDirectory();
  readonly participationRooms: ParticipationRooms;
  private readonly pages = new Map<string, WatchedPage>();
  private readonly rooms = new Map<string, OpenRoom>();
  private readonly source: PageSource;
  private readonly relays: RelayFactory | undefined;
  private readonly directoryRelay: Relay | undefined;

  constructor(source: PageSource, participationRooms: ParticipationRooms, relays?: RelayFactory) {
    this.participationRooms = participationRooms;
    this.source = source;
    this.relays = relays;
    this.directoryRelay = relays?.relayDirectory(this.directory);
    source.catalog.onChange(() => {
      for (const page of this.pages.values()) page.noteLibraryChange();
    });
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
  async join(talk: LiveTalk, peer: Peer, role: MemberRole): Promise<Room> {
    const name = `${talk.leader}/${talk.path}`;
    const entry = this.rooms.get(name) ?? this.openRoom(talk, name);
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
    this.directoryRelay?.close();
    for (const page of this.pages.values()) {
      // A phone that is asleep would never answer a closing handshake, and would keep the server from stopping.
      for (const peer of page.peers) peer.socket.terminate();
      page.close();
    }
  }

  private openRoom(talk: LiveTalk, name: string): OpenRoom {
    const room = new Room(() => this.updateDirectory());
    const entry = { talk, room, relay: this.relays?.relayRoom(room, name), sockets: 0 };
    this.rooms.set(name, entry);
    return entry;
  }

  private updateDirectory(): void {
    const rooms = [...this.rooms.values()].flatMap(({ talk, room }) => describeRoom(talk, room.attendance) ?? []);
    this.directory.setLocal(rooms);
  }
}
