export const html = document.documentElement;

/** The modes of the page. Each is a class on the root element, so that stylesheets can use it too. */
export type PageMode = "stage" | "overview" | "blackout" | "drawing" | "pointing" | "zoomed" | "author" | "watched";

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
