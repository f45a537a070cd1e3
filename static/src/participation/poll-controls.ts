import type { PollState } from "../../../server/protocol/participation.ts";
import { create } from "../dom.ts";
import { createChangingButton, createConfirmingButton } from "./drawing.ts";
import type { RoomClient } from "./room-client.ts";

/** Creates the buttons that close, reveal and clear a poll. */
export function createPollControls(room: RoomClient): { element: HTMLElement; draw(poll: string): void } {
  let id = "";
  const [close, reveal] = [createChangingButton(), createChangingButton()];
  const clear = createConfirmingButton("Clear", "Clear the votes?", () =>
    room.command({ kind: "clear-poll", poll: id, round: room.view.polls?.[id]?.round ?? "" }),
  );
  const toState = (label: string, state: PollState) => ({
    label,
    run: () => room.command({ kind: "set-poll", poll: id, state }),
  });
  return {
    element: create("div", { class: "room-buttons" }, close.element, reveal.element, clear),
    draw(poll) {
      id = poll;
      const state = room.view.polls?.[id]?.state;
      close.draw(state === "open" ? toState("Close", "closed") : toState("Open", "open"));
      reveal.draw(
        state === "revealed" ? toState("Hide", "closed") : { ...toState("Reveal", "revealed"), isPrimary: true },
      );
    },
  };
}
