import type { Sent, StageEvent } from "./stage.ts";

/** An address with its QR code: `path` is SVG path data on a square of `size` modules. */
export interface QrLink {
  url: string;
  size: number;
  path: string;
}

/** What this page's reader may do. */
export interface Rights {
  lead: boolean;
  notes: boolean;
  /** The reader is at the author's desk: the page goes to what changed, and marks overfull slides. */
  author: boolean;
  /** The reader may hand out and take back a phone's pairing. */
  pair: boolean;
  /** A phone signs in, in place of pairing. */
  isHosted: boolean;
}

/** What the server says on `/-/live`, the socket that each open page holds. It is private to our own pages. */
export type ToPage =
  /** The page as it is on the server now. */
  | { kind: "version"; version: string }
  /** The page cannot be made at the moment. */
  | { kind: "trouble"; message: string }
  /** A picture or stylesheet that the page shows was saved. */
  | { kind: "file"; path: string }
  | { kind: "rights"; rights: Rights }
  /** The first word in a talk's room. `isSteered` says that a presenter view is there already. */
  | { kind: "welcome"; isSteered: boolean; events: StageEvent[] }
  | { kind: "event"; sent: Sent }
  /** A leader has come back, and the talk is as these events say. */
  | { kind: "state"; events: StageEvent[] }
  /** For followers: whether any window of a presenter is in the room. They take it that one is, until told. */
  | { kind: "led"; on: boolean }
  | { kind: "audience"; followers: number; remotes: number }
  /** One link for each address of the server. None when it listens on loopback only. */
  | { kind: "links"; purpose: LinkPurpose; links: QrLink[] };

export type LinkPurpose = "follow" | "pair";

export type FromPage =
  | { kind: "event"; sent: Sent }
  /** All that a leader knows, in place of what the room knew. */
  | { kind: "state"; events: StageEvent[] }
  /** Files that the page has loaded, so that the author sees them change. */
  | { kind: "shows"; paths: string[] }
  | { kind: "links"; purpose: LinkPurpose }
  | { kind: "revoke" };

/** The close code of a phone whose pairing was taken back. */
export const PAIRING_ENDED = 4001;
