import type { SnippetEvent } from "./snippet.ts";
import {
  type FieldValidator,
  type FieldValidators,
  hasOnly,
  isBoolean,
  isIndex,
  isName,
  isNumber,
  isRecord,
  optional,
} from "./validators.ts";

/** A position in a talk. The slide and the step both count from 0. */
export interface SlidePosition {
  slide: number;
  step: number;
}

/** A rectangle as left, top, width and height, in slide units. */
export type SlideArea = [number, number, number, number];

/**
 * A save can renumber the slides, and reaches each window at another moment. So an event with a slide number also has
 * the `outline` that the number refers to, which is a hash of the slides' anchors.
 */
interface Numbered {
  outline?: string;
}

export interface PositionEvent extends SlidePosition, Numbered {
  kind: "position";
  /** Nobody has moved: this is the same slide as before, when the talk had this outline. */
  renumberedFrom?: string;
}

/** One part of a pen stroke. `points` alternates x and y, and is empty once the stroke is erased. */
export interface StrokeEvent extends Numbered {
  kind: "stroke";
  id: number;
  part: number;
  slide: number;
  points: number[];
}

export interface TimerEvent {
  kind: "timer";
  /** When the timer was last started, by the server's clock, or 0 while it is paused. */
  startedAt: number;
  /** The milliseconds that were used before that. */
  earlierMs: number;
  /** A presenter view has shown the timer. Until then, a return to the title slide clears it. */
  isSeen: boolean;
}

/** A change to a talk in one window, which is sent so that other windows and followers can show the same. */
export type StageEvent =
  | PositionEvent
  | StrokeEvent
  | TimerEvent
  | ({ kind: "snippet" } & SnippetEvent)
  /** Says how far an overfull slide is scrolled, from 0 to 1. */
  | { kind: "scroll"; share: number }
  | { kind: "blackout"; on: boolean }
  /** The audience's link and QR code fill the screen. */
  | { kind: "invitation"; on: boolean }
  /** The audience's window shows the overview of all slides. */
  | { kind: "overview"; on: boolean }
  | { kind: "zoom"; area: SlideArea | null }
  | { kind: "pointer"; at: [number, number] | null }
  | { kind: "video"; slide: number; video: number; playing: boolean; time: number };

export type EventOf<Kind> = Extract<StageEvent, { kind: Kind }>;

/** An event with the window that made it. Of two entries for the same thing, the one with the later `time` holds. */
export interface TalkEntry {
  time: number;
  writer: string;
  event: StageEvent;
}

/** One of the presenter's windows, as the others know it. */
export interface TalkWindow {
  /** This is new with each load of the page. */
  id: string;
  /** This stays the same when the page is reloaded. */
  tab: string;
  /** The browser's name for the window, by which its opener finds it again. */
  name?: string;
  /** A phone that is the remote also has the view `presenter`. */
  view: "slides" | "presenter";
  /** A window of slides has a rank while it leads. If several have one, the highest keeps the lead. */
  rank?: number;
  /** The window has invited an audience, or fills the screen. */
  hasAudience?: boolean;
  /** The caret is in a snippet or its input, so no window may leave the slide because of a save. */
  isTyping?: boolean;
}

/** Tells whether a window takes part in the talk. A further window of slides is only for looking. */
export function isActive({ view, rank }: TalkWindow): boolean {
  return view === "presenter" || rank !== undefined;
}

/** A longer stroke is sent in parts, so that a message stays small while the pen moves. */
export const MAX_STROKE_NUMBERS = 96;
/** Below this time, a number still has room for a thousandth of a millisecond. */
const MAX_TIME = 4e12;

const isNumberArray = (value: unknown): value is number[] => Array.isArray(value) && value.every(isNumber);
const isNullOrNumbers = (length: number) => (value: unknown) =>
  value === null || (isNumberArray(value) && value.length === length);

const eventFields: Record<StageEvent["kind"], FieldValidators> = {
  position: { slide: isIndex, step: isIndex, outline: optional(isName), renumberedFrom: optional(isName) },
  stroke: {
    id: isIndex,
    part: isIndex,
    slide: isIndex,
    outline: optional(isName),
    points: (value) => isNumberArray(value) && value.length <= MAX_STROKE_NUMBERS,
  },
  timer: { startedAt: isNumber, earlierMs: isNumber, isSeen: isBoolean },
  snippet: { snippet: isName, change: (value) => isRecord(value) && typeof value.kind === "string" },
  scroll: { share: isNumber },
  blackout: { on: isBoolean },
  invitation: { on: isBoolean },
  overview: { on: isBoolean },
  zoom: { area: isNullOrNumbers(4) },
  pointer: { at: isNullOrNumbers(2) },
  video: { slide: isIndex, video: isIndex, playing: isBoolean, time: isNumber },
};

export function isStageEvent(event: unknown): event is StageEvent {
  const fields = isRecord(event) && Object.entries(eventFields).find(([kind]) => kind === event.kind)?.[1];
  return Boolean(fields && hasOnly(event, { ...fields, kind: isName }));
}

export function isTalkEntry(value: unknown): value is TalkEntry {
  const time: FieldValidator = (time) => typeof time === "number" && Math.abs(time) < MAX_TIME;
  return hasOnly(value, { time, writer: isName, event: isStageEvent });
}

export function isTalkWindow(value: unknown): value is TalkWindow {
  const view: FieldValidator = (view) => view === "slides" || view === "presenter";
  return hasOnly(value, {
    id: isName,
    tab: isName,
    name: optional(isName),
    view,
    rank: optional(isNumber),
    hasAudience: optional(isBoolean),
    isTyping: optional(isBoolean),
  });
}
