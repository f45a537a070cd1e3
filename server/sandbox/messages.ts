import type { RunServerMessage } from "../protocol/run.ts";
import { isBackendFailure } from "./lacks.ts";
import type { RunEvent } from "./types.ts";

/** Returns the `/socket` messages for an event. `progress` is the client's `Options.Progress`. */
export function socketMessages(Id: string, event: RunEvent, progress: boolean): RunServerMessage[] {
  if (progress) return [fullMessage(Id, event)];
  if (event.kind === "stdout" || event.kind === "stderr") return [{ Id, Kind: event.kind, Body: event.text }];
  if (event.kind !== "end") return [];
  const end: RunServerMessage = { Id, Kind: "end", Body: event.message };
  return event.hint ? [{ Id, Kind: "stderr", Body: `${event.hint}\n` }, end] : [end];
}

function fullMessage(Id: string, event: RunEvent): RunServerMessage {
  switch (event.kind) {
    case "queued":
      return { Id, Kind: "queued", Position: event.position };
    case "building":
    case "started":
      return { Id, Kind: event.kind };
    case "port":
      return { Id, Kind: "port", Port: event.port, Url: event.url };
    case "end": {
      const { outcome: Outcome, status: Status, milliseconds: Milliseconds, limit: Limit, hint: Hint } = event;
      const Lacks = isBackendFailure(event) || undefined;
      return { Id, Kind: "end", Body: event.message, Details: { Outcome, Status, Milliseconds, Limit, Hint, Lacks } };
    }
    default:
      return { Id, Kind: event.kind, Body: event.text };
  }
}
