import type { Show } from "../stage/show.ts";
import { isFollower, isOn } from "../stage/state.ts";

/** Keeps the screen on during a talk. The browser lets go whenever the page is hidden, and offers it only when secure. */
export function keepAwake(show: Show): void {
  let lock: Promise<WakeLockSentinel | undefined> | undefined;
  const update = () => {
    if (!document.hidden && (isOn("stage") || isFollower)) {
      lock ??= navigator.wakeLock?.request("screen").catch(() => undefined);
    } else {
      void lock?.then((held) => held?.release());
      lock = undefined;
    }
  };
  show.moved.listen(update);
  document.addEventListener("visibilitychange", update);
}
