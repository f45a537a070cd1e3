import type { ParticipationClientMessage, ParticipationServerMessage } from "./participation.ts";
import type { TalkEntry, TalkWindow } from "./stage.ts";

/** A URL with its QR code. `path` is SVG path data on a square of `size` modules. */
export interface QrLink {
  url: string;
  size: number;
  path: string;
}

/** Identifies a talk's room. On a hosted server each presenter has a `leader` id, and on a laptop it is empty. */
export interface LiveTalk {
  path: string;
  leader: string;
}

/** What this page's reader may do. */
export interface PageRights {
  lead: boolean;
  notes: boolean;
  drafts: boolean;
  /** The reader may see the library, which a viewer of a single document may not. */
  browse: boolean;
  /** The reader is the author, so the page goes to the slide that changed, and marks overfull slides. */
  author: boolean;
  /** The reader may pair a phone, and revoke its pairing. */
  pair: boolean;
  /** The server is hosted, so a phone signs in instead of pairing. */
  isHosted: boolean;
}

/**
 * A message from the server on `/-/live`, the socket that each open page holds. The protocol is private to our own
 * pages.
 */
export type LiveServerMessage =
  /** Gives the version of the page that the server has now. */
  | { kind: "version"; version: string }
  /** The page cannot be rendered at the moment. A page that already has `version` is not affected. */
  | { kind: "trouble"; message: string; version?: string }
  /** A picture or stylesheet that the page shows was saved. */
  | { kind: "file"; path: string }
  | { kind: "rights"; rights: PageRights }
  /** Shows that the connection works. A window of the presenter's answers it. The next one is due in `nextMs`. */
  | { kind: "ping"; nextMs: number }
  /** This is the first message in a talk's room. It has the server's time, and the whole state of the talk. */
  | { kind: "joined"; now: number; entries: TalkEntry[]; windows: TalkWindow[]; followers: number }
  | { kind: "update"; entries: TalkEntry[] }
  /** Lists the presenter's windows whenever they change. */
  | { kind: "windows"; windows: TalkWindow[] }
  /** Lists the talks that are being given and that this page may offer to follow. */
  | { kind: "talks"; talks: LiveTalk[] }
  | { kind: "audience"; followers: number; remotes: number }
  /** Holds one link for each address of the server, and none if it listens on loopback only. */
  | { kind: "links"; purpose: LinkPurpose; links: QrLink[] }
  | ParticipationServerMessage;

/** A picture, frame or stylesheet of a page. `requestedAt` is when the page last asked for it, as `Date.now()`. */
export interface ShownFile {
  path: string;
  requestedAt: number;
}

export type LinkPurpose = "follow" | "pair";

/** A message from a page on `/-/live`. */
export type LiveClientMessage =
  /** Announces a window of the presenter's, or a change to it. */
  | { kind: "window"; window: TalkWindow }
  | { kind: "update"; entries: TalkEntry[] }
  | { kind: "pong" }
  /** Lists files that the page has loaded, so that the author's page is told when they change. */
  | { kind: "shows"; files: ShownFile[] }
  | { kind: "links"; purpose: LinkPurpose }
  | { kind: "revoke" }
  | ParticipationClientMessage;

/** The WebSocket close code for a phone whose pairing was revoked. */
export const PAIRING_ENDED = 4001;
