import type { EndEvent, Run } from "../../sandbox/types.ts";

/**
 * Calls `onEnd` before the client hears of the run's end, so that it may start another at once. There is no event if
 * the reader left first.
 */
export function observeEnd(run: Run, onEnd: (end?: EndEvent) => void): Run {
  return {
    kill: () => run.kill(),
    write: (input) => run.write(input),
    endInput: () => run.endInput(),
    async *[Symbol.asyncIterator]() {
      let hasEnded = false;
      try {
        for await (const event of run) {
          hasEnded = event.kind === "end";
          if (event.kind === "end") onEnd(event);
          yield event;
        }
      } finally {
        if (!hasEnded) onEnd();
      }
    },
  };
}
