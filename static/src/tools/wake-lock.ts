import type { Slideshow } from "../stage/slideshow.ts";
import { isFollower, isOn } from "../stage/state.ts";

/**
 * Keeps the screen on during a talk. Browsers release the lock whenever the page is hidden, and offer it only in a
 * secure context.
 */
export function holdWakeLock(slideshow: Slideshow): void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const update = () => {
    if (!document.hidden && (isOn("stage") || isFollower)) {
      lock ??= navigator.wakeLock?.request("screen").catch(() => undefined);
    } else {
      void lock?.then((held) => held?.release());
      lock = undefined;
    }
  };
  slideshow.moved.listen(update);
  document.addEventListener("visibilitychange", update);
}
