import { createHash } from "node:crypto";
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
  /** Hosted, whose giving of the talk to follow. */
  leader?: string;
}

/** More than any message has. One that is thousands deep can be read, but fills the stack when it is passed on. */
const MOST_LEVELS = 16;

function isShallow(value: unknown, levels = MOST_LEVELS): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => isShallow(inner, levels - 1));
}

function parse(data: RawData): Partial<FromPage> {
  try {
    const message: Partial<FromPage> | null = JSON.parse(String(data));
    return message && isShallow(message) ? message : {};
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

/** Hosted, several presenters may have one talk open, so each leads a room of their own. */
function leaderOf({ raw }: FastifyRequest, { hosting }: Services): string {
  const name = hosting?.door.personOf(raw)?.name;
  return name ? createHash("sha256").update(name).digest("hex").slice(0, 12) : "";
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
      isHosted: services.hosting !== undefined,
    };
    this.seat = seatFor(wish, this.rights);
    peer.send({ kind: "rights", rights: this.rights });
    this.page = hub.watch({ path, view }, peer);
    const leader = this.seat === "follower" && services.hosting ? (wish.leader ?? "") : leaderOf(request, services);
    const entered = Promise.resolve(this.seat && hub.enter(`${leader}/${path}`, peer, this.seat));
    peer.socket.on("message", (data) => void entered.then((room) => this.hear(parse(data), room)));
  }

  private hear(message: Partial<FromPage>, room: Room | undefined): void {
    if (message.kind === "shows" && this.rights.author && Array.isArray(message.paths)) {
      this.page.alsoShows(message.paths.filter((path) => typeof path === "string" && isCleanPath(path)));
    }
    if (!room || this.seat === "follower") return;
    // A pairing may have run out since the socket was opened.
    if (!this.services.access.allows(this.request.raw, "lead", this.path)) return this.peer.socket.close(PAIRING_ENDED);

    if (message.kind === "event" && isSent(message.sent) && this.maySay(message.sent.event)) {
      room.pass(message.sent, this.peer);
    }
    if (!this.rights.pair) return;
    if (message.kind === "state" && Array.isArray(message.events) && message.events.every(isStageEvent)) {
      room.restate(message.events, this.peer);
    }
    if (message.kind === "links") void this.sendLinks(message.purpose === "pair" ? "pair" : "follow");
    if (message.kind === "revoke") {
      this.services.access.pairings.revoke(this.path);
      for (const remote of room.seated("remote")) remote.socket.close(PAIRING_ENDED);
    }
  }

  /** A phone could otherwise put code on the slide for the presenter to run. */
  private maySay(event: StageEvent): boolean {
    return this.seat !== "remote" || event.kind !== "snippet";
  }

  /** Hosted, a phone signs in as its presenter does, and needs no pairing. */
  private linkTarget(purpose: LinkPurpose): string {
    const { access, hosting } = this.services;
    const page = encodePath(this.path);
    if (purpose === "follow")
      return hosting ? `${page}?follow=${leaderOf(this.request, this.services)}` : `${page}?follow`;
    return hosting ? `${page}?view=presenter` : `-/pair?code=${access.pairings.offer(this.path)}`;
  }

  private async sendLinks(purpose: LinkPurpose): Promise<void> {
    const { access, hosting, options, rootUrl } = this.services;
    const origins =
      hosting || options.url ? [access.originOf(this.request.raw)] : publicOrigins(this.request, options.origHost);
    const target = this.linkTarget(purpose);
    // A path can be too long for a QR code.
    const links = await Promise.all(origins.map((origin) => qrLink(origin + rootUrl + target))).catch(() => []);
    this.peer.send({ kind: "links", purpose, links });
  }
}
