import { create } from "../dom.ts";
import type { Show } from "../stage/show.ts";
import { isConsole, turn } from "../stage/state.ts";
import type { Bus } from "../sync/bus.ts";

export function offerBlackout(show: Show, bus: Bus): void {
  const reminder = isConsole ? "The audience sees a black screen" : "";
  const curtain = create("div", { class: "curtain", "data-ui": true }, reminder);
  curtain.addEventListener("click", () => bus.act({ kind: "blackout", on: false }));
  show.root.append(curtain);
  bus.on("blackout", ({ on }) => turn("blackout", on));
  bus.cleared.listen(() => turn("blackout", false));
}
