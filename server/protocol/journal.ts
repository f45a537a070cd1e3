import type { StageEvent } from "./stage.ts";

/** These mean nothing a moment later. */
const passing: readonly StageEvent["kind"][] = ["pointer", "video", "erase"];
const MOST_CHARACTERS = 1_200_000;

/** Which earlier events this one leaves without effect, if any. */
function outdatedBy(event: StageEvent): ((earlier: StageEvent) => boolean) | undefined {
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

/** The fewest events that bring a window that joins late to the present state of a talk. */
export class Journal {
  private entries: { event: StageEvent; size: number }[] = [];
  private size = 0;

  get events(): StageEvent[] {
    return this.entries.map(({ event }) => event);
  }

  add(event: StageEvent): void {
    const isOutdated = outdatedBy(event);
    if (isOutdated) this.remove(isOutdated);
    if (passing.includes(event.kind)) return;
    const size = JSON.stringify(event).length;
    this.entries.push({ event, size });
    this.size += size;
    // The oldest output and ink go first.
    if (this.size > MOST_CHARACTERS) {
      this.remove(({ kind }) => this.size > MOST_CHARACTERS / 2 && kind !== "position" && kind !== "blackout");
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
