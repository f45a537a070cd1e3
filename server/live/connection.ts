import type { RawData } from "ws";
import { documentKind } from "../deck/deck.ts";
import { isCleanPath } from "../deck/paths.ts";
import {
  type LinkPurpose,
  type LiveClientMessage,
  type LiveTalk,
  PAIRING_ENDED,
  type PageRights,
  type ShownFile,
} from "../protocol/live.ts";
import type { ParticipationClientMessage } from "../protocol/participation.ts";
import { isActive, isTalkEntry, isTalkWindow, type TalkEntry } from "../protocol/stage.ts";
import { drawQrCode } from "../util/qr-code.ts";
import type { LiveHub } from "./hub.ts";
import { followAnyLeader, offerLiveTalks } from "./live-talks.ts";
import { ParticipantConnection } from "./participant-connection.ts";
import type { Peer } from "./peer.ts";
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
  /** The id of this person's own room, if they are a presenter. */
  ownLeader: string;
  /** Says whether this person could open a document. */
  maySee(path: string): Promise<boolean>;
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

function isShownFile(file: Partial<ShownFile> | null): boolean {
  return typeof file?.path === "string" && isCleanPath(file.path) && typeof file.requestedAt === "number";
}

/** Returns undefined for a page that only wants to hear of changes to its files. */
function chooseRole({ part }: ConnectParams, rights: PageRights): MemberRole | undefined {
  if (part === "follow") return "follower";
  if (part !== "lead" || !rights.lead) return undefined;
  return rights.pair ? "presenter" : "remote";
}

/** Handles one page's socket to `/-/live`: it checks what the page may say, and acts on it. */
export class LiveConnection {
  private readonly peer: Peer;
  private readonly client: LiveClient;
  private readonly role: MemberRole | undefined;
  private readonly page: WatchedPage;
  private readonly isOfTalk: boolean;
  private readonly connectParticipant: () => ParticipantConnection;
  /** Most pages never take part, and then cost no room its records. */
  private participant: ParticipantConnection | undefined;

  constructor(peer: Peer, params: ConnectParams, client: LiveClient, hub: LiveHub) {
    this.peer = peer;
    this.client = client;
    this.isOfTalk = documentKind(params.path) !== undefined;
    this.role = chooseRole(params, client.rights);
    peer.send({ kind: "rights", rights: client.rights });
    this.page = hub.watch({ path: params.path, view: params.view }, peer);
    if (this.role !== "follower") offerLiveTalks(peer, hub.directory, (talks) => this.chooseTalks(talks, params.path));
    const { path, leader: wanted } = params;
    const leader = this.role === "follower" ? (wanted ?? followAnyLeader(peer, hub.directory, path)) : client.ownLeader;
    const participantRole =
      this.role === "follower" ? "listener" : params.view === "presenter" ? "console" : "projector";
    this.connectParticipant = () =>
      new ParticipantConnection(peer, participantRole, { path, leader }, hub.participationRooms);
    const joined = Promise.resolve(this.role && hub.join({ path, leader }, peer, this.role));
    peer.socket.on("message", (data) => void joined.then((room) => this.receive(parseMessage(data), room)));
  }

  /** A listing gets all the talks that its reader may see. A talk's page gets itself, unless its reader is giving it. */
  private async chooseTalks(talks: LiveTalk[], page: string): Promise<LiveTalk[]> {
    if (documentKind(page)) {
      const own = talks.filter(({ path }) => path === page);
      return this.role && own.some(({ leader }) => leader === this.client.ownLeader) ? [] : own;
    }
    const allowed = await Promise.all(talks.map(({ path }) => this.client.maySee(path)));
    return talks.filter((_, index) => allowed[index]);
  }

  private receive(message: Partial<LiveClientMessage>, room: Room | undefined): void {
    const { rights } = this.client;
    if (message.kind === "shows" && rights.author && Array.isArray(message.files)) {
      this.page.watchResources(message.files.filter(isShownFile), this.peer);
    }
    if (!room) return;
    if (this.role !== "follower" && !this.client.mayLead()) return this.peer.close(PAIRING_ENDED);
    if (this.isOfTalk && (message.kind === "participate" || message.kind === "act")) this.participate(message, room);
    if (this.role === "follower") return;

    if (message.kind === "window" && isTalkWindow(message.window)) {
      this.peer.watchClosely();
      room.announce(this.peer, message.window);
    }
    if (message.kind === "update" && Array.isArray(message.entries)) {
      room.update(
        message.entries.filter((entry) => isTalkEntry(entry) && this.maySend(entry)),
        this.peer,
      );
    }
    if (!rights.pair) return;
    if (message.kind === "links") void this.sendLinks(message.purpose === "pair" ? "pair" : "follow");
    if (message.kind === "revoke") {
      this.client.revokePairings();
      room.disconnectRemotes(PAIRING_ENDED);
    }
  }

  private participate(message: Partial<ParticipationClientMessage>, room: Room): void {
    const { socket } = this.peer;
    if (socket.readyState === socket.OPEN) this.participant ??= this.connectParticipant();
    this.participant?.receive(message, () => room.attendance.windows.some(isActive));
  }

  /** A paired phone must not put code on the slide for the presenter to run. */
  private maySend({ event }: TalkEntry): boolean {
    return this.role !== "remote" || event.kind !== "snippet";
  }

  private async sendLinks(purpose: LinkPurpose): Promise<void> {
    // A URL can be too long for a QR code.
    const toQrLink = async (url: string) => ({ url, ...(await drawQrCode(url, 3)) });
    const links = await Promise.all(this.client.createLinks(purpose).map(toQrLink)).catch(() => []);
    this.peer.send({ kind: "links", purpose, links });
  }
}
