import type { TimerEvent } from "../../../server/protocol/stage.ts";

export const clearedTimer: TimerEvent = { kind: "timer", startedAt: 0, earlierMs: 0, isSeen: false };

export function usedMs({ startedAt, earlierMs }: TimerEvent, now: number): number {
  return earlierMs + (startedAt ? Math.max(0, now - startedAt) : 0);
}

export function toggleTimer(timer: TimerEvent, now: number): TimerEvent {
  return { kind: "timer", startedAt: timer.startedAt ? 0 : now, earlierMs: usedMs(timer, now), isSeen: true };
}

/**
 * Returns the timer after a change of slide, or undefined if it stays as it is. It runs even while no presenter view is
 * open, so that a phone that is paired later knows the time. That may also be an author who is leafing through, so a
 * timer that nobody has seen is cleared on the title slide.
 */
export function timerAfterMove(known: TimerEvent | undefined, slide: number, now: number): TimerEvent | undefined {
  const timer = known ?? clearedTimer;
  if (slide === 0) return timer.startedAt && !timer.isSeen ? clearedTimer : undefined;
  return timer.startedAt || timer.earlierMs ? undefined : { ...timer, startedAt: now };
}
