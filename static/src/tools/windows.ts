import { create } from "../dom.ts";
import type { Connection } from "../live/connection.ts";
import { hashOf } from "../stage/hash.ts";
import type { Show } from "../stage/show.ts";
import { html, isConsole } from "../stage/state.ts";
import { toast } from "./toast.ts";

let other: Window | null = null;

export function hasOtherWindow({ rights }: Connection): boolean {
  return isConsole ? rights?.pair !== false : html.dataset.static !== "" && rights?.notes !== false;
}

/** From the slides it opens the presenter view, and from that the slides. */
export function openOtherWindow(show: Show, connection: Connection): void {
  if (!hasOtherWindow(connection)) return toast("Only the presenter has notes.");
  if (other && !other.closed) return other.focus();
  if (!connection.isOpen && connection.rights)
    return toast("The server cannot be reached, so no window can be opened.");
  const url = `?view=${isConsole ? "slides" : "presenter"}${hashOf(show.position)}`;
  other = window.open(url, "_blank", "popup,width=1280,height=760");
  if (!other)
    toast("The browser blocked the window. ", create("a", { href: url, target: "_blank" }, "Open it in a tab."));
}

export function toggleFullScreen(): void {
  void (document.fullscreenElement ? document.exitFullscreen() : html.requestFullscreen?.())?.catch(() => {});
}
