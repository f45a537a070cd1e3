import { create, createButton } from "../dom.ts";
import { createIcon } from "./icons.ts";

/** Shows a modal dialog. Escape, its close button, a click outside it or any of `closingKeys` removes it. */
export function openDialog(
  kind: string,
  title: string,
  content: Node[],
  closingKeys: string[] = [],
): HTMLDialogElement {
  const close = createButton("", () => dialog.close(), { class: "close", "aria-label": "Close" });
  close.append(createIcon("close"));
  const inner = create("div", {}, create("h2", {}, title), ...content, close);
  const attributes = { class: `sheet ${kind}`, "data-ui": true, "aria-label": title, dir: "ltr", lang: "en" };
  const dialog = create("dialog", { ...attributes, tabindex: -1 }, inner);
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  dialog.addEventListener("keydown", ({ key }) => closingKeys.includes(key.toUpperCase()) && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  (dialog.querySelector("input") ?? dialog).focus();
  return dialog;
}
