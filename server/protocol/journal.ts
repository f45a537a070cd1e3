import type { StageEvent } from "./stage.ts";

/** Events of these kinds are not stored, because they mean nothing to a window that joins later. */
const transientKinds: readonly StageEvent["kind"][] = ["pointer", "video", "erase"];
const MAX_CHARACTERS = 1_200_000;

/** Returns a test for the earlier events that this one makes obsolete, or undefined if there are none. */
function obsoletedBy(event: StageEvent): ((earlier: StageEvent) => boolean) | undefined {
  switch (event.kind) {
    case "position":
      return ({ kind }) => kind === "position" || kind === "zoom" || kind === "scroll";
    case "erase":
      return (earlier) => earlier.kind === "stroke" && event.ids.includes(earlier.id);
    case "snippet": {
      const isEdit = event.change.kind === "edit";
      if (!isEdit && event.change.kind !== "start" && event.change.kind !== "close") return undefined;
      return (earlier) =>
        earlier.kind === "snippet" && earlier.snippet === event.snippet && (earlier.change.kind === "edit") === isEdit;
    }
    case "stroke":
    case "pointer":
    case "video":
      return undefined;
    default:
      return ({ kind }) => kind === event.kind;
  }
}

/** Keeps the fewest events that bring a window that joins late to the current state of a talk. */
export class StageJournal {
  private entries: { event: StageEvent; size: number }[] = [];
  private size = 0;

  get events(): StageEvent[] {
    return this.entries.map(({ event }) => event);
  }

  add(event: StageEvent): void {
    const isObsolete = obsoletedBy(event);
    if (isObsolete) this.remove(isObsolete);
    if (transientKinds.includes(event.kind)) return;
    const size = JSON.stringify(event).length;
    this.entries.push({ event, size });
    this.size += size;
    // When the journal is full, the oldest events are dropped, except for the position and the blackout.
    if (this.size > MAX_CHARACTERS) {
      this.remove(({ kind }) => this.size > MAX_CHARACTERS / 2 && kind !== "position" && kind !== "blackout");
    }
  }

  replace(events: readonly StageEvent[]): void {
    this.remove(() => true);
    for (const event of events) this.add(event);
  }

  private remove(isUnwanted: (event: StageEvent) => boolean): void {
    this.entries = this.entries.filter(({ event, size }) => {
      if (!isUnwanted(event)) return true;
      this.size -= size;
      return false;
    });
  }
}
