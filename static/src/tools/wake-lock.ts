import type { Slideshow } from "../stage/slideshow.ts";
import { isFollower, isOn } from "../stage/state.ts";

/** Browsers count these events as gestures. A touch counts only when it ends. */
const GESTURES = ["keydown", "pointerup", "touchend", "click"];

/**
 * Keeps the screen on during a talk. Browsers offer the lock only in a secure context, and take it back when the page
 * is hidden or the battery is low. Safari grants it only during a gesture, so each gesture asks for a lock that is
 * missing.
 */
export function holdWakeLock(slideshow: Slideshow): void {
  let lock: WakeLockSentinel | undefined;
  const isWanted = () => !document.hidden && (isOn("stage") || isFollower);
  const isHeld = () => lock !== undefined && !lock.released;

  const update = async () => {
    if (!isWanted()) return void (isHeld() && lock?.release());
    if (isHeld()) return;
    const granted = await navigator.wakeLock?.request("screen").catch(() => undefined);
    // While this request waited, another may have been granted, or the stage may have been left.
    if (isHeld() || !isWanted()) await granted?.release();
    else lock = granted;
  };
  slideshow.moved.listen(update);
  document.addEventListener("visibilitychange", update);
  for (const type of GESTURES) addEventListener(type, update, { capture: true, passive: true });
}
