import { create } from "../dom.ts";

const SHOWN_MS = 5000;

/** A short message that goes by itself. */
export function toast(...message: (string | Node)[]): void {
  document.querySelector(".toast")?.remove();
  const shown = create("div", { class: "toast", role: "status", "data-ui": true }, ...message);
  document.body.append(shown);
  setTimeout(() => shown.remove(), SHOWN_MS);
}
