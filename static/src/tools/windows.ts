import type { TalkWindow } from "../../../server/protocol/stage.ts";
import { create } from "../dom.ts";
import type { ServerConnection } from "../live/connection.ts";
import { formatHash } from "../stage/hash.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { html, isPresenterView } from "../stage/state.ts";
import type { PresenterSync } from "../sync/presenter-sync.ts";
import { showToast } from "./toast.ts";

export function canOpenOtherWindow({ rights }: ServerConnection): boolean {
  return isPresenterView ? rights?.pair !== false : html.dataset.static !== "" && rights?.notes !== false;
}

/** A window that is opened here is named after its opener's tab, so that the two find each other after a reload. */
const nameFor = ({ tab }: TalkWindow) => `present-${tab}`;

function focusWindow(other: TalkWindow, own: TalkWindow): void {
  if (other.name === nameFor(own)) window.open("", other.name)?.focus();
  else if (window.name === nameFor(other) && window.opener) window.opener.focus();
  else showToast(`The ${isPresenterView ? "slides are" : "presenter view is"} already open in another window or tab.`);
}

/** Opens or finds the presenter view from the audience's window, or the audience's window from the presenter view. */
export function openOtherWindow(
  slideshow: Slideshow,
  connection: ServerConnection,
  sync: PresenterSync | undefined,
): void {
  const view = isPresenterView ? "slides" : "presenter";
  const url = `?view=${view}${formatHash(slideshow.position)}`;
  if (!canOpenOtherWindow(connection)) {
    const signIn = connection.rights?.isHosted ? [" ", create("a", { href: url, target: "_blank" }, "Sign in.")] : [];
    return showToast("Only the presenter has notes.", ...signIn);
  }
  sync?.beginPresenting();
  const { others, window: own } = sync?.session ?? {};
  const other = others?.neighbours.find((each) => each.view === view && others.active.includes(each));
  if (other && own) return focusWindow(other, own);
  if (!connection.isOpen && connection.rights) {
    return showToast("The server cannot be reached, so no window can be opened.");
  }
  const opened = window.open(url, own ? nameFor(own) : "_blank", "popup,width=1280,height=760");
  if (opened) opened.focus();
  else showToast("The browser blocked the window. ", create("a", { href: url, target: "_blank" }, "Open it in a tab."));
}
