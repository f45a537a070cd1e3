import { create } from "../dom.ts";

const DURATION_MS = 5000;

/** Shows a short message that disappears by itself. */
export function showToast(...message: (string | Node)[]): void {
  document.querySelector(".toast")?.remove();
  const element = create("div", { class: "toast", role: "status", "data-ui": true }, ...message);
  document.body.append(element);
  setTimeout(() => element.remove(), DURATION_MS);
}
