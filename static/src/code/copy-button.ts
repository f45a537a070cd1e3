import { create, createButton, queryAll } from "../dom.ts";
import type { CodeMarkup } from "./find-code.ts";

const CONFIRMATION_MS = 1500;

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

export function createCopyButton(text: () => string): HTMLButtonElement {
  const onClick = async () => {
    button.textContent = (await copy(text())) ? "Copied" : "Not copied";
    setTimeout(() => button.replaceChildren("Copy"), CONFIRMATION_MS);
  };
  const button = createButton("Copy", onClick, { class: "on-demand", "aria-live": "polite" });
  return button;
}

export const createTools = (...tools: Node[]) => create("div", { class: "code-tools", "data-ui": true }, ...tools);

/** A terminal gives its commands, without their prompts and output. */
function textToCopy(pre: HTMLElement): string {
  const commands = queryAll(pre, ".typed").map(({ textContent }) => textContent);
  return commands.join("\n").trimEnd() || (pre.textContent ?? "");
}

/** Adds the one button of code that can be neither edited nor run, unless it has it already. */
export function addCopyButton({ node, pre }: CodeMarkup): void {
  if (!node.querySelector(":scope > .code-tools")) node.append(createTools(createCopyButton(() => textToCopy(pre))));
}
