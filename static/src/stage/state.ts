import { isWithin } from "../dom.ts";

export const html = document.documentElement;

/** The modes of the page. Each is a class on the root element, so that stylesheets can use it too. */
export type PageMode =
  | "stage"
  | "overview"
  | "blackout"
  | "drawing"
  | "pointing"
  | "zoomed"
  | "author"
  /** A presenter view is open in this browser. */
  | "watched"
  /** A follower is where the presenter is. */
  | "in-step"
  /** A follower in the reading view is being shown ink or the pointer. */
  | "inked";

export function isOn(mode: PageMode): boolean {
  return html.classList.contains(mode);
}

export function setMode(mode: PageMode, on: boolean): void {
  html.classList.toggle(mode, on);
}

// A static site has no server to choose the view, so a page that includes its notes reads the query itself.
if (html.dataset.static === "notes" && new URLSearchParams(location.search).get("view") === "presenter") {
  html.dataset.view = "presenter";
}

export const isPresenterView = html.dataset.view === "presenter";
export const isFollower = !isPresenterView && new URLSearchParams(location.search).has("follow");

/** Tells whether the caret is in a slide: in a snippet, in a program's input, or in a field of the author's own. */
export const isTyping = () => isWithin(document.activeElement, ".slides :is(input, textarea, [contenteditable=true])");

/** Tells whether this is the presenter view on a phone. `remote.css` has the same sizes. */
export const isRemote = () => isPresenterView && matchMedia("(max-width: 700px), (max-height: 460px)").matches;
