import { createSvg, setAttributes } from "../dom.ts";
import { toSlidePoint } from "../stage/slide-units.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isOn, setMode } from "../stage/state.ts";
import type { StageBus } from "../sync/bus.ts";
import { throttle } from "./throttle.ts";

/**
 * Adds the laser pointer, a red dot that every window shows. Returns a function that toggles the pointer or the pen, or
 * turns both off.
 */
export function setUpPointer(
  slideshow: Slideshow,
  bus: StageBus,
  overlay: SVGElement,
): (tool?: "pointing" | "drawing") => void {
  const dot = createSvg("circle", { class: "dot", r: 9, display: "none" });
  overlay.append(dot);
  bus.on("pointer", ({ at }) => setAttributes(dot, { cx: at?.[0], cy: at?.[1], display: at ? undefined : "none" }));

  let at: [number, number] | null = null;
  const sendPosition = throttle(() => bus.broadcast({ kind: "pointer", at }));
  const move = (to: typeof at) => {
    if (!at && !to) return;
    at = to;
    bus.apply({ kind: "pointer", at });
    sendPosition();
  };
  const onPointer = ({ clientX, clientY }: PointerEvent) =>
    isOn("pointing") && move(toSlidePoint(slideshow.current, clientX, clientY));
  slideshow.root.addEventListener("pointermove", onPointer);
  slideshow.root.addEventListener("pointerdown", onPointer);
  slideshow.root.addEventListener("pointerleave", () => move(null));

  return (tool) => {
    for (const mode of ["pointing", "drawing"] as const) setMode(mode, mode === tool && !isOn(mode));
    move(null);
  };
}
