import { clamp, create } from "../dom.ts";
import { storedNumber } from "./storage.ts";

const [LEAST, MOST] = [25, 75];

/** The handle that shares the window's width, in per cent, between the slide and the notes. */
export function createDivider(): HTMLElement {
  const share = storedNumber("localStorage", "slide-share", 58);
  const handle = create("div", {
    class: "divider",
    role: "separator",
    tabindex: 0,
    "aria-orientation": "vertical",
    "aria-label": "Width of the slide",
    "aria-valuemin": LEAST,
    "aria-valuemax": MOST,
  });
  const set = (value: number) => {
    share.set(Math.round(clamp(value, LEAST, MOST)));
    handle.setAttribute("aria-valuenow", String(share.get()));
    document.body.style.setProperty("--share", `${share.get()}%`);
  };
  handle.addEventListener("pointerdown", (event) => {
    // Without the focus, the arrow keys go on turning slides.
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (handle.hasPointerCapture(pointerId)) set((100 * clientX) / innerWidth);
  });
  handle.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    set(share.get() + (event.key === "ArrowLeft" ? -3 : 3));
  });
  set(share.get());
  return handle;
}
