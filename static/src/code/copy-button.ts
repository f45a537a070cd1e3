import { button, create } from "../dom.ts";

const CONFIRMED_MS = 1500;

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page served over plain HTTP to the room has no clipboard API.
    const focused = document.activeElement;
    const field = create("textarea", { class: "for-screen-readers", readonly: true, "data-ui": true }, text);
    document.body.append(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    return isCopied;
  }
}

export function copyButton(text: () => string): HTMLButtonElement {
  const act = async () => {
    made.textContent = (await copy(text())) ? "Copied" : "Not copied";
    setTimeout(() => made.replaceChildren("Copy"), CONFIRMED_MS);
  };
  const made = button("Copy", act, { class: "on-demand", "aria-live": "polite" });
  return made;
}
