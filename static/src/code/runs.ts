import type { RunClientMessage, RunRequest, RunServerMessage } from "../../../server/protocol/run.ts";
import type { RunChange } from "../../../server/protocol/snippet.ts";
import { socketUrl } from "../urls.ts";

/** A run that this window started. */
export interface RunHandle {
  /** Stops the run. Its listener is not called again. */
  stop(): void;
  /** Writes to the program's input. Null ends the input. */
  write?(text: string | null): void;
}

export type ProgramRequest = Omit<RunRequest, "Id" | "Kind" | "Options">;

export type RunListener = (change: RunChange) => void;

const Id = "1";
/** The time-out is short, because during a talk a recording now is better than a real run much later. */
const CONNECT_TIMEOUT_MS = 4000;

function toRunChange(message: RunServerMessage): RunChange {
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
      const {
        Outcome: outcome = "exited",
        Milliseconds: milliseconds,
        Hint: hint,
        Lacks: lacks,
      } = message.Details ?? {};
      return { kind: "end", outcome, message: message.Body, milliseconds, hint, lacks };
    }
    default:
      return { kind: message.Kind };
  }
}

function explainConnectionFailure(): string {
  const isSignedOut = "signedOut" in document.documentElement.dataset;
  return isSignedOut ? "Your sign-in has run out. Reload the page to sign in again." : "The server cannot be reached.";
}

/**
 * Runs a program on the server. Each run has its own connection, so none goes stale between runs, and closing it kills
 * the program.
 */
export function runOnServer(request: ProgramRequest, onChange: RunListener): RunHandle {
  const socket = new WebSocket(socketUrl("socket"));
  const send = (message: RunClientMessage) => socket.readyState === socket.OPEN && socket.send(JSON.stringify(message));
  let hasStarted = false;
  const stop = () => {
    clearTimeout(deadline);
    socket.onmessage = socket.onclose = null;
    socket.close();
  };
  const onDisconnect = () => {
    stop();
    if (hasStarted) onChange({ kind: "end", outcome: "killed", message: "the connection to the server was lost" });
    else onChange({ kind: "end", outcome: "unavailable", message: explainConnectionFailure() });
  };
  const deadline = setTimeout(onDisconnect, CONNECT_TIMEOUT_MS);
  socket.onclose = onDisconnect;
  socket.onopen = () => {
    clearTimeout(deadline);
    send({ Id, Kind: "run", Options: { Progress: true, Input: true }, ...request });
  };
  socket.onmessage = ({ data }) => {
    const change = toRunChange(JSON.parse(data));
    hasStarted ||= change.kind === "started";
    if (change.kind === "end") stop();
    onChange(change);
  };
  return { stop, write: (Body) => send(Body === null ? { Id, Kind: "eof" } : { Id, Kind: "stdin", Body }) };
}
