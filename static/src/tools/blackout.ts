import { create } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isPresenterView, setMode } from "../stage/state.ts";
import type { StageBus } from "../sync/bus.ts";

/** Adds the black cover that hides the slides during a blackout. */
export function setUpBlackout(slideshow: Slideshow, bus: StageBus): void {
  const reminder = isPresenterView ? "The audience sees a black screen" : "";
  const curtain = create("div", { class: "curtain", "data-ui": true }, reminder);
  curtain.addEventListener("click", () => bus.dispatch({ kind: "blackout", on: false }));
  slideshow.root.append(curtain);
  bus.on("blackout", ({ on }) => setMode("blackout", on));
  bus.cleared.listen(() => setMode("blackout", false));
}
