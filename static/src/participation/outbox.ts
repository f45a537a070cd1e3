import type { ListenerAction } from "../../../server/protocol/participation.ts";
import { createRandomId, listStoredKeys, readStored, writeStored } from "./browser-storage.ts";

export interface OutboxEntry {
  id: string;
  time: number;
  action: ListenerAction;
}

/** An older action was meant for a talk that is over. */
const MAX_AGE_MS = 6 * 3600_000;

function subjectOf(action: ListenerAction): string {
  if (action.kind === "vote") return action.poll;
  if (action.kind === "ask") return action.id;
  return action.kind === "upvote" ? action.question : action.exercise;
}

function parseEntry(json: string): OutboxEntry | undefined {
  try {
    const entry: OutboxEntry = JSON.parse(json);
    return entry.action.kind && entry.time > Date.now() - MAX_AGE_MS ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps a listener's actions until the server has stored them. A later action replaces one about the same thing. */
export class Outbox {
  private readonly prefix = `outbox.${location.pathname}?${new URLSearchParams(location.search).get("follow")}/`;

  /** Returns the actions of all this browser's tabs, oldest first. */
  list(): OutboxEntry[] {
    const entries = listStoredKeys(this.prefix).flatMap((key) => {
      const entry = parseEntry(readStored(key));
      if (!entry) writeStored(key, "");
      return entry ?? [];
    });
    return entries.sort((one, other) => one.time - other.time);
  }

  add(action: ListenerAction): OutboxEntry {
    const entry = { id: createRandomId(), time: Date.now(), action };
    writeStored(this.keyOf(action), JSON.stringify(entry));
    return entry;
  }

  /** Returns the action, unless a later one has replaced it. */
  remove(id: string): ListenerAction | undefined {
    const action = this.list().find((entry) => entry.id === id)?.action;
    if (action) writeStored(this.keyOf(action), "");
    return action;
  }

  private keyOf(action: ListenerAction): string {
    return `${this.prefix}${action.kind} ${subjectOf(action)}`;
  }
}
