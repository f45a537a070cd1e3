import { create } from "../dom.ts";
import type { ServerConnection } from "../live/connection.ts";
import { formatHash } from "../stage/hash.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { html, isPresenterView } from "../stage/state.ts";
import { showToast } from "./toast.ts";

let otherWindow: Window | null = null;

export function canOpenOtherWindow({ rights }: ServerConnection): boolean {
  return isPresenterView ? rights?.pair !== false : html.dataset.static !== "" && rights?.notes !== false;
}

/** Opens the presenter view from the audience's window, or the audience's window from the presenter view. */
export function openOtherWindow(slideshow: Slideshow, connection: ServerConnection): void {
  if (!canOpenOtherWindow(connection)) return showToast("Only the presenter has notes.");
  if (otherWindow && !otherWindow.closed) return otherWindow.focus();
  if (!connection.isOpen && connection.rights)
    return showToast("The server cannot be reached, so no window can be opened.");
  const url = `?view=${isPresenterView ? "slides" : "presenter"}${formatHash(slideshow.position)}`;
  otherWindow = window.open(url, "_blank", "popup,width=1280,height=760");
  if (!otherWindow)
    showToast("The browser blocked the window. ", create("a", { href: url, target: "_blank" }, "Open it in a tab."));
}
