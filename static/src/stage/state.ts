export const html = document.documentElement;

export const SLIDE_HEIGHT = 700;

export function slideWidth(): number {
  return html.dataset.aspect === "4:3" ? 933 : 1244;
}

/** The modes of the page are classes of its root, where the stylesheet sees them too. */
export type Mode = "stage" | "overview" | "blackout" | "drawing" | "pointing" | "zoomed" | "author" | "watched";

export function isOn(mode: Mode): boolean {
  return html.classList.contains(mode);
}

export function turn(mode: Mode, on: boolean): void {
  html.classList.toggle(mode, on);
}

// With no server to choose the view, a page that holds its notes does so itself.
if (html.dataset.static === "notes" && new URLSearchParams(location.search).get("view") === "presenter") {
  html.dataset.view = "presenter";
}

export const isConsole = html.dataset.view === "presenter";
export const isFollower = !isConsole && new URLSearchParams(location.search).has("follow");

/** A place in the window, in the units of a slide. */
export function slidePoint(slide: HTMLElement, x: number, y: number): [number, number] {
  const { left, top, height } = slide.getBoundingClientRect();
  const scale = height / SLIDE_HEIGHT;
  return [Math.round((x - left) / scale), Math.round((y - top) / scale)];
}
