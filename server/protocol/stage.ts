import { isSnippetId, type SnippetEvent } from "./snippet.ts";

/** A position in a talk. The slide and the step both count from 0. */
export interface SlidePosition {
  slide: number;
  step: number;
}

/** A rectangle as left, top, width and height, in slide units. */
export type SlideArea = [number, number, number, number];

/** An event in one window of a talk, which is sent so that other windows and followers can show the same. */
export type StageEvent =
  | ({ kind: "position" } & SlidePosition)
  | ({ kind: "snippet" } & SnippetEvent)
  /** Says how far an overfull slide is scrolled, from 0 to 1. */
  | { kind: "scroll"; share: number }
  | { kind: "blackout"; on: boolean }
  /** The audience's link and QR code fill the screen. */
  | { kind: "invitation"; on: boolean }
  | { kind: "zoom"; area: SlideArea | null }
  | { kind: "pointer"; at: [number, number] | null }
  /** Extends a pen stroke. `points` alternates x and y, and is inserted at index `from`. */
  | { kind: "stroke"; id: number; slide: number; from: number; points: number[] }
  | { kind: "erase"; ids: number[] }
  | { kind: "video"; slide: number; video: number; playing: boolean; time: number };

/**
 * An event with its sender. It may arrive both from the server and from another window, so `sender` and `count`
 * identify duplicates.
 */
export interface EventEnvelope {
  sender: string;
  count: number;
  /** The event comes from a presenter view, which controls the presenter's other windows. */
  steers: boolean;
  event: StageEvent;
}

type FieldValidator = (value: unknown) => boolean;

const isNumber: FieldValidator = (value) => Number.isFinite(value);
const isIndex: FieldValidator = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
const isBoolean: FieldValidator = (value) => typeof value === "boolean";
const isNumberArray: FieldValidator = (value) => Array.isArray(value) && value.every(isNumber);
const isNullOrNumbers =
  (length: number): FieldValidator =>
  (value) =>
    value === null || (Array.isArray(value) && value.length === length && isNumberArray(value));
const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

const validators: Record<StageEvent["kind"], Record<string, FieldValidator>> = {
  position: { slide: isIndex, step: isIndex },
  snippet: { snippet: isSnippetId, change: (value) => isRecord(value) && typeof value.kind === "string" },
  scroll: { share: isNumber },
  blackout: { on: isBoolean },
  invitation: { on: isBoolean },
  zoom: { area: isNullOrNumbers(4) },
  pointer: { at: isNullOrNumbers(2) },
  stroke: { id: isIndex, slide: isIndex, from: isIndex, points: isNumberArray },
  erase: { ids: isNumberArray },
  video: { slide: isIndex, video: isIndex, playing: isBoolean, time: isNumber },
};

export function isStageEvent(event: unknown): event is StageEvent {
  const checks = isRecord(event) && Object.entries(validators).find(([kind]) => kind === event.kind)?.[1];
  return Boolean(checks && Object.entries(checks).every(([name, check]) => check(event[name])));
}

export function isEventEnvelope(value: unknown): value is EventEnvelope {
  if (!isRecord(value)) return false;
  return (
    typeof value.sender === "string" && isIndex(value.count) && isBoolean(value.steers) && isStageEvent(value.event)
  );
}
