/** How often the position of a moving pen or pointer is sent to other windows. */
const THROTTLE_MS = 40;

/** Returns a function that calls `action` at once, and then at most once an interval. The last call is never lost. */
export function throttle(action: () => void): () => void {
  let [isWaiting, isPending] = [false, false];
  const call = () => {
    isPending = isWaiting;
    if (isWaiting) return;
    isWaiting = true;
    action();
    setTimeout(() => {
      isWaiting = false;
      if (isPending) call();
    }, THROTTLE_MS);
  };
  return call;
}
