import { createSvg, setAttributes } from "../dom.ts";
import type { Show } from "../stage/show.ts";
import { isOn, slidePoint, turn } from "../stage/state.ts";
import type { Bus } from "../sync/bus.ts";
import { throttled } from "./overlay.ts";

/** A red dot in place of the mouse, which every window shows. Gives the function that takes up a tool or lays it down. */
export function offerPointer(show: Show, bus: Bus, overlay: SVGElement): (tool?: "pointing" | "drawing") => void {
  const dot = createSvg("circle", { class: "dot", r: 9, display: "none" });
  overlay.append(dot);
  bus.on("pointer", ({ at }) => setAttributes(dot, { cx: at?.[0], cy: at?.[1], display: at ? undefined : "none" }));

  let at: [number, number] | null = null;
  const tell = throttled(() => bus.tell({ kind: "pointer", at }));
  const move = (to: typeof at) => {
    if (!at && !to) return;
    at = to;
    bus.show({ kind: "pointer", at });
    tell();
  };
  const follow = ({ clientX, clientY }: PointerEvent) =>
    isOn("pointing") && move(slidePoint(show.current, clientX, clientY));
  show.root.addEventListener("pointermove", follow);
  show.root.addEventListener("pointerdown", follow);
  show.root.addEventListener("pointerleave", () => move(null));

  return (tool) => {
    for (const mode of ["pointing", "drawing"] as const) turn(mode, mode === tool && !isOn(mode));
    move(null);
  };
}
