import type { FastifyRequest } from "fastify";
import type { RawData } from "ws";
import { encodePath } from "../../deck/paths.ts";
import { type FromPage, type LinkPurpose, PAIRING_ENDED, type Rights } from "../../protocol/live.ts";
import { isSent, isStageEvent, type StageEvent } from "../../protocol/stage.ts";
import type { Services } from "../services.ts";
import { isCleanPath } from "../visibility.ts";
import type { Hub } from "./hub.ts";
import { publicOrigins, qrLink } from "./links.ts";
import type { Peer } from "./peer.ts";
import type { Room, Seat } from "./room.ts";
import type { PageName, WatchedPage } from "./watched-page.ts";

/** What a page asks for when it connects. */
export interface Wish extends PageName {
  part?: "lead" | "follow";
}

function parse(data: RawData): Partial<FromPage> {
  try {
    return JSON.parse(String(data)) ?? {};
  } catch {
    return {};
  }
}

function seatFor({ part, view }: Wish, rights: Rights): Seat | undefined {
  if (part === "follow") return "follower";
  if (part !== "lead" || !rights.lead) return undefined;
  if (!rights.pair) return "remote";
  return view === "presenter" ? "console" : "stage";
}

/** One page's connection: what it may say, and what comes of it. */
export class Visit {
  private readonly peer: Peer;
  private readonly request: FastifyRequest;
  private readonly services: Services;
  private readonly path: string;
  private readonly rights: Rights;
  private readonly seat: Seat | undefined;
  private readonly page: WatchedPage;
  private readonly room: Room | undefined;

  constructor(peer: Peer, request: FastifyRequest, wish: Wish, hub: Hub, services: Services) {
    const { access } = services;
    const { path, view } = wish;
    this.peer = peer;
    this.request = request;
    this.services = services;
    this.path = path;
    this.rights = {
      lead: access.allows(request.raw, "lead", path),
      notes: access.allows(request.raw, "notes", path),
      author: access.allows(request.raw, "write"),
      pair: access.allows(request.raw, "lead"),
    };
    this.seat = seatFor(wish, this.rights);
    peer.send({ kind: "rights", rights: this.rights });
    this.page = hub.watch({ path, view }, peer);
    this.room = this.seat && hub.enter(path, peer, this.seat);
    peer.socket.on("message", (data) => this.hear(parse(data)));
  }

  private hear(message: Partial<FromPage>): void {
    if (message.kind === "shows" && this.rights.author && Array.isArray(message.paths)) {
      this.page.alsoShows(message.paths.filter((path) => typeof path === "string" && isCleanPath(path)));
    }
    if (!this.room || this.seat === "follower") return;
    // A pairing may have run out since the socket was opened.
    if (!this.services.access.allows(this.request.raw, "lead", this.path)) return this.peer.socket.close(PAIRING_ENDED);

    if (message.kind === "event" && isSent(message.sent) && this.maySay(message.sent.event)) {
      this.room.pass(message.sent, this.peer);
    }
    if (!this.rights.pair) return;
    if (message.kind === "state" && Array.isArray(message.events) && message.events.every(isStageEvent)) {
      this.room.restate(message.events, this.peer);
    }
    if (message.kind === "links") void this.sendLinks(message.purpose === "pair" ? "pair" : "follow");
    if (message.kind === "revoke") {
      this.services.access.pairings.revoke(this.path);
      for (const remote of this.room.seated("remote")) remote.socket.close(PAIRING_ENDED);
    }
  }

  /** A phone could otherwise put code on the slide for the presenter to run. */
  private maySay(event: StageEvent): boolean {
    return this.seat !== "remote" || event.kind !== "snippet";
  }

  private async sendLinks(purpose: LinkPurpose): Promise<void> {
    const { access, options, rootUrl } = this.services;
    const origins = publicOrigins(this.request, options.origHost);
    const target =
      purpose === "follow" ? `${encodePath(this.path)}?follow` : `-/pair?code=${access.pairings.offer(this.path)}`;
    // A path can be too long for a QR code.
    const links = await Promise.all(origins.map((origin) => qrLink(origin + rootUrl + target))).catch(() => []);
    this.peer.send({ kind: "links", purpose, links });
  }
}
