import type { Recording } from "../../../server/protocol/recording.ts";
import type { RunEnd } from "../../../server/protocol/snippet.ts";
import type { RunHandle, RunListener } from "./runs.ts";

function toRunEnd({ end }: Recording): RunEnd {
  if (end.kind === "failed") return { kind: "end", outcome: "build-failed", message: end.message };
  const timed = { kind: "end", milliseconds: end.at } as const;
  if (end.kind === "exit")
    return { ...timed, outcome: "exited", message: end.status ? `exit status ${end.status}` : "" };
  return { ...timed, outcome: "killed", message: end.message };
}

/** Plays a recorded run with its original timing. */
export function replay(recording: Recording, onChange: RunListener): RunHandle {
  const startTime = performance.now();
  let next = 0;
  const play = () => {
    for (let due = recording.output[next]; ; due = recording.output[++next]) {
      const wait = (due ?? recording.end).at - (performance.now() - startTime);
      if (wait > 0) {
        timer = setTimeout(play, wait);
        return;
      }
      if (!due) return onChange(toRunEnd(recording));
      onChange({ kind: "output", stream: due.stream, text: due.text });
    }
  };
  let timer = setTimeout(play);
  return { stop: () => clearTimeout(timer) };
}
