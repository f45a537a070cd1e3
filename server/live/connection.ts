import type { RawData } from "ws";
import { isCleanPath } from "../deck/paths.ts";
import { type LinkPurpose, type LiveClientMessage, PAIRING_ENDED, type PageRights } from "../protocol/live.ts";
import { isEventEnvelope, isStageEvent, type StageEvent } from "../protocol/stage.ts";
import type { LiveHub } from "./hub.ts";
import type { Peer } from "./peer.ts";
import { createQrLink } from "./qr-code.ts";
import type { MemberRole, Room } from "./room.ts";
import type { PageId, WatchedPage } from "./watched-page.ts";

/** What a page asks for when it connects. */
export interface ConnectParams extends PageId {
  part?: "lead" | "follow";
  /** Where several presenters can give one talk at once, this says which of them to follow. */
  leader?: string;
}

/** What the route knows about the person behind a connection. */
export interface LiveClient {
  rights: PageRights;
  roomName: string;
  /** This is asked anew for each message, since a phone's pairing can run out while its socket is open. */
  mayLead(): boolean;
  /** Returns one URL for each address at which a phone could reach the server. */
  createLinks(purpose: LinkPurpose): string[];
  revokePairings(): void;
}

/** No real message is nested this deep. A far deeper one can be parsed, but overflows the stack when it is passed on. */
const MAX_DEPTH = 16;

function isShallow(value: unknown, depth = MAX_DEPTH): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth > 0 && Object.values(value).every((inner) => isShallow(inner, depth - 1));
}

function parseMessage(data: RawData): Partial<LiveClientMessage> {
  try {
    const message: Partial<LiveClientMessage> | null = JSON.parse(String(data));
    return message && isShallow(message) ? message : {};
  } catch {
    return {};
  }
}

/** Returns undefined for a page that only wants to hear of changes to its files. */
function chooseRole({ part, view }: ConnectParams, rights: PageRights): MemberRole | undefined {
  if (part === "follow") return "follower";
  if (part !== "lead" || !rights.lead) return undefined;
  if (!rights.pair) return "remote";
  return view === "presenter" ? "presenterView" : "stage";
}

/** Handles one page's socket to `/-/live`: it checks what the page may say, and acts on it. */
export class LiveConnection {
  private readonly peer: Peer;
  private readonly client: LiveClient;
  private readonly role: MemberRole | undefined;
  private readonly page: WatchedPage;

  constructor(peer: Peer, params: ConnectParams, client: LiveClient, hub: LiveHub) {
    this.peer = peer;
    this.client = client;
    this.role = chooseRole(params, client.rights);
    peer.send({ kind: "rights", rights: client.rights });
    this.page = hub.watch({ path: params.path, view: params.view }, peer);
    const joined = Promise.resolve(this.role && hub.join(client.roomName, peer, this.role));
    peer.socket.on("message", (data) => void joined.then((room) => this.receive(parseMessage(data), room)));
  }

  private receive(message: Partial<LiveClientMessage>, room: Room | undefined): void {
    const { rights } = this.client;
    if (message.kind === "shows" && rights.author && Array.isArray(message.paths)) {
      this.page.watchResources(message.paths.filter((path) => typeof path === "string" && isCleanPath(path)));
    }
    if (!room || this.role === "follower") return;
    if (!this.client.mayLead()) return this.peer.socket.close(PAIRING_ENDED);

    if (message.kind === "event" && isEventEnvelope(message.sent) && this.maySend(message.sent.event)) {
      room.publish(message.sent, this.peer);
    }
    if (!rights.pair) return;
    if (message.kind === "state" && Array.isArray(message.events) && message.events.every(isStageEvent)) {
      room.replaceState(message.events, this.peer);
    }
    if (message.kind === "links") void this.sendLinks(message.purpose === "pair" ? "pair" : "follow");
    if (message.kind === "revoke") {
      this.client.revokePairings();
      for (const remote of room.membersWithRole("remote")) remote.socket.close(PAIRING_ENDED);
    }
  }

  /** A paired phone must not put code on the slide for the presenter to run. */
  private maySend(event: StageEvent): boolean {
    return this.role !== "remote" || event.kind !== "snippet";
  }

  private async sendLinks(purpose: LinkPurpose): Promise<void> {
    // A URL can be too long for a QR code.
    const links = await Promise.all(this.client.createLinks(purpose).map(createQrLink)).catch(() => []);
    this.peer.send({ kind: "links", purpose, links });
  }
}
