import { button, create } from "../dom.ts";
import { icon } from "./icons.ts";

/** Shows a modal dialog. Esc, its button, a click beside it and any of `closingKeys` remove it. */
export function openDialog(
  kind: string,
  title: string,
  content: Node[],
  closingKeys: string[] = [],
): HTMLDialogElement {
  const close = button("", () => dialog.close(), { class: "close", "aria-label": "Close" });
  close.append(icon("close"));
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
