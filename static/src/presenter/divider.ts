import { clamp } from "../clamp.ts";
import { create } from "../dom.ts";
import { createStoredNumber } from "./storage.ts";

const [MIN_PERCENT, MAX_PERCENT] = [25, 75];

/** Creates the handle that divides the window's width between the slide and the notes. */
export function createDivider(): HTMLElement {
  const percent = createStoredNumber("slide-share", 58);
  const handle = create("div", {
    class: "divider",
    role: "separator",
    tabindex: 0,
    "aria-orientation": "vertical",
    "aria-label": "Width of the slide",
    "aria-valuemin": MIN_PERCENT,
    "aria-valuemax": MAX_PERCENT,
  });
  const set = (value: number) => {
    percent.set(Math.round(clamp(value, MIN_PERCENT, MAX_PERCENT)));
    handle.setAttribute("aria-valuenow", String(percent.get()));
    document.body.style.setProperty("--slide-share", `${percent.get()}%`);
  };
  handle.addEventListener("pointerdown", (event) => {
    // The handle must not take the focus, so that the arrow keys still change slides.
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (handle.hasPointerCapture(pointerId)) set((100 * clientX) / innerWidth);
  });
  handle.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    set(percent.get() + (event.key === "ArrowLeft" ? -3 : 3));
  });
  set(percent.get());
  return handle;
}
