import type { Recording } from "../../../server/protocol/recording.ts";
import type { ClientMessage, RunRequest, ServerMessage } from "../../../server/protocol/run.ts";
import type { RunChange, RunEnd } from "../../../server/protocol/snippet.ts";
import { socketUrl } from "../address.ts";

/** A run that this window started. */
export interface OwnRun {
  /** Nothing more is heard of the run after this. */
  stop(): void;
  /** Null is the end of input. */
  write?(text: string | null): void;
}

type Listener = (change: RunChange) => void;

const Id = "1";
/** On stage, a recording now is better than an answer much later. */
const CONNECTING_MS = 4000;

function changeOf(message: ServerMessage): RunChange {
  switch (message.Kind) {
    case "stdout":
    case "stderr":
      return { kind: "output", stream: message.Kind, text: message.Body };
    case "queued":
      return { kind: "queued", position: message.Position };
    case "port":
      return { kind: "port", url: message.Url };
    case "notice":
    case "unconfined":
      return { kind: message.Kind, text: message.Body };
    case "end": {
      const { Outcome: outcome = "exited", Milliseconds: milliseconds, Hint: hint } = message.Details ?? {};
      return { kind: "end", outcome, message: message.Body, milliseconds, hint };
    }
    default:
      return { kind: message.Kind };
  }
}

function whyUnreached(): string {
  const isSignedOut = "signedOut" in document.documentElement.dataset;
  return isSignedOut ? "Your sign-in has run out. Reload the page to sign in again." : "The server cannot be reached.";
}

/** Each run has a connection of its own. None can go stale between runs, and closing it kills the program. */
export function runOnServer(request: Omit<RunRequest, "Id" | "Kind" | "Options">, hear: Listener): OwnRun {
  const socket = new WebSocket(socketUrl("socket"));
  const send = (message: ClientMessage) => socket.readyState === socket.OPEN && socket.send(JSON.stringify(message));
  let hasStarted = false;
  const stop = () => {
    clearTimeout(deadline);
    socket.onmessage = socket.onclose = null;
    socket.close();
  };
  const lose = () => {
    stop();
    if (hasStarted) hear({ kind: "end", outcome: "killed", message: "the connection to the server was lost" });
    else hear({ kind: "end", outcome: "unavailable", message: whyUnreached() });
  };
  const deadline = setTimeout(lose, CONNECTING_MS);
  socket.onclose = lose;
  socket.onopen = () => {
    clearTimeout(deadline);
    send({ Id, Kind: "run", Options: { Progress: true, Input: true }, ...request });
  };
  socket.onmessage = ({ data }) => {
    const change = changeOf(JSON.parse(data));
    hasStarted ||= change.kind === "started";
    if (change.kind === "end") stop();
    hear(change);
  };
  return { stop, write: (Body) => send(Body === null ? { Id, Kind: "eof" } : { Id, Kind: "stdin", Body }) };
}

function endOf({ end }: Recording): RunEnd {
  if (end.kind === "failed") return { kind: "end", outcome: "build-failed", message: end.message };
  const timed = { kind: "end", milliseconds: end.at } as const;
  if (end.kind === "exit")
    return { ...timed, outcome: "exited", message: end.status ? `exit status ${end.status}` : "" };
  return { ...timed, outcome: "killed", message: end.message };
}

export function replay(recording: Recording, hear: Listener): OwnRun {
  const began = performance.now();
  let next = 0;
  const play = () => {
    for (let due = recording.output[next]; ; due = recording.output[++next]) {
      const wait = (due ?? recording.end).at - (performance.now() - began);
      if (wait > 0) {
        timer = setTimeout(play, wait);
        return;
      }
      if (!due) return hear(endOf(recording));
      hear({ kind: "output", stream: due.stream, text: due.text });
    }
  };
  let timer = setTimeout(play);
  return { stop: () => clearTimeout(timer) };
}
