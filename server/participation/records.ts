// What a room does is kept as records. Of two records for the same thing the later holds, so servers can merge theirs in
// any order, and a record that comes twice counts once. Their form is a stored format.
import type { PollState, QuestionStatus } from "../protocol/participation.ts";
import { isIndex, isNumber, isRecord } from "../protocol/validators.ts";

export const RECORDS_VERSION = 1;
/** Records are kept this long, so that the presenter can download them after the talk. */
export const RETENTION_MS = 30 * 24 * 3600_000;

interface OnSlide {
  slide: number;
  slideTitle: string;
}

/** A poll as it was when it opened. `poll` stays the same when a save changes the poll's words, and so its id. */
interface PollFact extends OnSlide {
  poll: string;
  question: string;
  options: string[];
  state: PollState;
  round: number;
}

/** The fields of each kind of record. `listener` is a digest of a browser's secret. */
interface FactsByKind {
  session: object;
  poll: PollFact;
  vote: { poll: string; listener: string; round: number; option: number; answer: string; isRight?: boolean };
  question: { question: string; listener: string; name: string; text: string } & OnSlide;
  moderation: { question: string; status: QuestionStatus };
  upvote: { question: string; listener: string; on: boolean };
  mute: { listener: string; on: boolean };
  name: { listener: string; name: string };
  result: { exercise: string; listener: string; passed?: boolean; failed: string[]; testsDigest: string } & OnSlide;
  help: { exercise: string; listener: string; on: boolean };
  offer: { exercise: string; listener: string; code: string };
  solution: { exercise: string; on: boolean };
  "projected-question": { question: string };
  /** The code is copied, so that its sender cannot change it on the projector. */
  "projected-code": { exercise: string; listener: string; name: string; code: string };
}

export type FactKind = keyof FactsByKind;
export type Fact<Kind extends FactKind = FactKind> = { [Each in Kind]: { kind: Each } & FactsByKind[Each] }[Kind];

/** A talk is given many times, and each time is a session with a number of its own. */
export type RoomRecord<Kind extends FactKind = FactKind> = Fact<Kind> & { session: number; time: number };

/** These fields say what a record is about. */
const keyFields: { [Kind in FactKind]: (keyof FactsByKind[Kind])[] } = {
  session: [],
  poll: ["poll"],
  vote: ["poll", "listener"],
  question: ["question"],
  moderation: ["question"],
  upvote: ["question", "listener"],
  mute: ["listener"],
  name: ["listener"],
  result: ["exercise", "listener"],
  help: ["exercise", "listener"],
  offer: ["exercise", "listener"],
  solution: ["exercise"],
  "projected-question": [],
  "projected-code": [],
};

/** Returns what tells a record from the others of its kind and session. */
export function keyOf(fact: Fact): string {
  return keyFields[fact.kind].map((field) => Reflect.get(fact, field)).join(" ");
}

/** Tells whether a stored value is a record of a known kind that has not expired. */
export function isLiveRecord(value: unknown): value is RoomRecord {
  if (!isRecord(value) || !Object.hasOwn(keyFields, String(value.kind))) return false;
  return isIndex(value.session) && isNumber(value.time) && Number(value.time) > Date.now() - RETENTION_MS;
}
