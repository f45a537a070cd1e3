import type { EventEnvelope, StageEvent } from "./stage.ts";

/** A URL with its QR code. `path` is SVG path data on a square of `size` modules. */
export interface QrLink {
  url: string;
  size: number;
  path: string;
}

/** What this page's reader may do. */
export interface PageRights {
  lead: boolean;
  notes: boolean;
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
  /** The page cannot be rendered at the moment. */
  | { kind: "trouble"; message: string }
  /** A picture or stylesheet that the page shows was saved. */
  | { kind: "file"; path: string }
  | { kind: "rights"; rights: PageRights }
  /** This is the first message in a talk's room. `isSteered` says that a presenter view is already connected. */
  | { kind: "welcome"; isSteered: boolean; events: StageEvent[] }
  | { kind: "event"; sent: EventEnvelope }
  /** A presenter has reconnected, and these events replace the state of the talk. */
  | { kind: "state"; events: StageEvent[] }
  /** Tells followers whether any presenter's window is in the room. Until then, they assume that one is. */
  | { kind: "led"; on: boolean }
  | { kind: "audience"; followers: number; remotes: number }
  /** Holds one link for each address of the server, and none if it listens on loopback only. */
  | { kind: "links"; purpose: LinkPurpose; links: QrLink[] };

export type LinkPurpose = "follow" | "pair";

/** A message from a page on `/-/live`. */
export type LiveClientMessage =
  | { kind: "event"; sent: EventEnvelope }
  /** Replaces the room's state with that of a presenter's window. */
  | { kind: "state"; events: StageEvent[] }
  /** Lists the files that the page has loaded, so that the author's page is told when they change. */
  | { kind: "shows"; paths: string[] }
  | { kind: "links"; purpose: LinkPurpose }
  | { kind: "revoke" };

/** The WebSocket close code for a phone whose pairing was revoked. */
export const PAIRING_ENDED = 4001;
