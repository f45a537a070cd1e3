import type { EventOf, StageEvent, TalkEntry, TalkWindow } from "../../../server/protocol/stage.ts";
import type { TalkState } from "../../../server/protocol/talk-state.ts";

/** The screen of a window. */
export interface TalkDisplay {
  show(event: StageEvent): void;
  /** Takes away the ink, overlays, edits and output, before the whole state is shown. */
  clear(): void;
}

const noPointer: EventOf<"pointer"> = { kind: "pointer", at: null };

/** Puts a talk's state on a screen. The pointer shows only for as long as the window that holds it is there. */
export class TalkViewer {
  /** The pointer that is on the screen, or undefined if it must be drawn afresh. */
  pointer: EventOf<"pointer"> | undefined = noPointer;
  private readonly display: TalkDisplay;

  constructor(display: TalkDisplay) {
    this.display = display;
  }

  showAll(state: TalkState, windows: readonly TalkWindow[]): void {
    this.display.clear();
    this.pointer = undefined;
    this.showNews(state, state.entries, windows);
  }

  showNews(state: TalkState, merged: readonly TalkEntry[], windows: readonly TalkWindow[]): void {
    for (const { event } of state.entriesToShow(merged)) if (event.kind !== "pointer") this.display.show(event);
    this.showPointer(state, windows);
  }

  showPointer(state: TalkState, windows: readonly TalkWindow[]): void {
    const entry = state.get("pointer");
    const pointer = entry && windows.some(({ id }) => id === entry.writer) ? entry.event : noPointer;
    if (pointer !== this.pointer) this.display.show(pointer);
    this.pointer = pointer;
  }
}
