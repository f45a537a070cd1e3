import type { PanelRect } from "../../../server/protocol/snippet.ts";
import { clamp } from "../clamp.ts";
import { MIN_SIZE } from "./panel-geometry.ts";

const KEY_INCREMENT = 0.02;

export interface MovablePanel {
  /** Returns undefined off the stage, where a panel is part of the page's flow and cannot be moved. */
  slide(): HTMLElement | undefined;
  current(): PanelRect;
  move(rect: PanelRect, isFinal: boolean): void;
}

export type RectAdjustment = (rect: PanelRect, dx: number, dy: number) => PanelRect;

export const moveRect: RectAdjustment = (rect, dx, dy) => ({ ...rect, left: rect.left + dx, top: rect.top + dy });

/** Returns an adjustment that moves only the sides that a compass point names, such as `nw`. */
export function createResizer(sides: string): RectAdjustment {
  return ({ left, top, width, height }, dx, dy) => {
    const west = sides.includes("w") ? clamp(dx, -left, width - MIN_SIZE.width) : 0;
    const north = sides.includes("n") ? clamp(dy, -top, height - MIN_SIZE.height) : 0;
    const east = sides.includes("e") ? Math.min(dx, 1 - left - width) : 0;
    const south = sides.includes("s") ? Math.min(dy, 1 - top - height) : 0;
    return { left: left + west, top: top + north, width: width - west + east, height: height - north + south };
  };
}

export function addDragHandle(handle: HTMLElement, adjust: RectAdjustment, panel: MovablePanel): void {
  handle.addEventListener("pointerdown", (down) => {
    const frame = panel.slide()?.getBoundingClientRect();
    if (!frame || down.button !== 0 || (down.target as Element).closest("button, a")) return;
    down.preventDefault();
    const start = panel.current();
    const onMove = ({ clientX, clientY }: PointerEvent) =>
      panel.move(adjust(start, (clientX - down.clientX) / frame.width, (clientY - down.clientY) / frame.height), false);
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = onMove;
    handle.onlostpointercapture = () => {
      handle.onpointermove = null;
      panel.move(panel.current(), true);
    };
  });
}

/** Lets the arrow keys move the panel, and resize it with Shift. */
export function addArrowKeys(handle: HTMLElement, panel: MovablePanel): void {
  handle.addEventListener("keydown", (event) => {
    if (event.target !== handle || !event.key.startsWith("Arrow") || !panel.slide()) return;
    event.preventDefault();
    const delta = (less: string, more: string) =>
      KEY_INCREMENT * (Number(event.key === more) - Number(event.key === less));
    const adjust = event.shiftKey ? createResizer("se") : moveRect;
    panel.move(adjust(panel.current(), delta("ArrowLeft", "ArrowRight"), delta("ArrowUp", "ArrowDown")), true);
  });
}
