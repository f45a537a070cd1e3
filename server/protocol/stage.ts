import type { SnippetEvent } from "./snippet.ts";

/** Both count from 0. */
export interface Position {
  slide: number;
  step: number;
}

/** Left, top, width and height, in the units of a slide. */
export type Area = [number, number, number, number];

/** What happens on the stage in one window, so that other windows and followers can show the same. */
export type StageEvent =
  | ({ kind: "position" } & Position)
  | ({ kind: "snippet" } & SnippetEvent)
  /** How far an overfull slide is scrolled, from 0 to 1. */
  | { kind: "scroll"; share: number }
  | { kind: "blackout"; on: boolean }
  /** The audience's link and QR code fill the screen. */
  | { kind: "invitation"; on: boolean }
  | { kind: "zoom"; area: Area | null }
  | { kind: "pointer"; at: [number, number] | null }
  /** More of a pen stroke: `points` are x and y in turn, and go in at index `from`. */
  | { kind: "stroke"; id: number; slide: number; from: number; points: number[] }
  | { kind: "erase"; ids: number[] }
  | { kind: "video"; slide: number; video: number; playing: boolean; time: number };

/** An event on its way. It may arrive by two routes, and `sender` and `count` tell the second copy. */
export interface Sent {
  sender: string;
  count: number;
  /** It comes from a presenter view, which steers the presenter's other windows. */
  steers: boolean;
  event: StageEvent;
}

type Check = (value: unknown) => boolean;

const isNumber: Check = (value) => Number.isFinite(value);
const isIndex: Check = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
const isSwitch: Check = (value) => typeof value === "boolean";
const isNumbers: Check = (value) => Array.isArray(value) && value.every(isNumber);
const isNullOr =
  (length: number): Check =>
  (value) =>
    value === null || (Array.isArray(value) && value.length === length && isNumbers(value));
const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

const fields: Record<StageEvent["kind"], Record<string, Check>> = {
  position: { slide: isIndex, step: isIndex },
  snippet: { snippet: isIndex, change: (value) => isRecord(value) && typeof value.kind === "string" },
  scroll: { share: isNumber },
  blackout: { on: isSwitch },
  invitation: { on: isSwitch },
  zoom: { area: isNullOr(4) },
  pointer: { at: isNullOr(2) },
  stroke: { id: isIndex, slide: isIndex, from: isIndex, points: isNumbers },
  erase: { ids: isNumbers },
  video: { slide: isIndex, video: isIndex, playing: isSwitch, time: isNumber },
};

export function isStageEvent(event: unknown): event is StageEvent {
  const checks = isRecord(event) && Object.entries(fields).find(([kind]) => kind === event.kind)?.[1];
  return Boolean(checks && Object.entries(checks).every(([name, check]) => check(event[name])));
}

export function isSent(value: unknown): value is Sent {
  if (!isRecord(value)) return false;
  return (
    typeof value.sender === "string" && isIndex(value.count) && isSwitch(value.steers) && isStageEvent(value.event)
  );
}
