import { createSvg } from "../dom.ts";

/** The SVG path data of each icon, on a grid of 24 by 24. */
const paths = {
  previous: "M15 5l-7 7 7 7",
  next: "M9 5l7 7-7 7",
  grid: "M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z",
  search: "M10.5 4a6.5 6.5 0 100 13 6.5 6.5 0 000-13zM15.5 15.5L20 20",
  pen: "M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4",
  pointer: "M12 9.5a2.5 2.5 0 100 5 2.5 2.5 0 000-5zM12 3v3M12 18v3M3 12h3M18 12h3",
  undo: "M9 5L4 10l5 5M4 10h11a5 5 0 010 10h-3",
  black: "M3 5h18v12H3zM8 21h8M8.5 8l7 6M15.5 8l-7 6",
  notes: "M3 5h18v14H3zM14 5v14M16.5 9h2M16.5 12h2",
  share: "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14v3h3M20 14v.01M20 20h-3M14 20v.01",
  phone: "M7 3h10v18H7zM11 17.5h2",
  read: "M5 5h14M5 10h14M5 15h14M5 20h8",
  fullscreen: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  help: "M8.5 8.5a3.5 3.5 0 115.3 3c-1.1.7-1.8 1.4-1.8 3M12 19v.01",
  close: "M6 6l12 12M18 6L6 18",
};

export type IconName = keyof typeof paths;

export function createIcon(name: IconName): SVGElement {
  const path = createSvg("path", { d: paths[name] });
  return createSvg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, path);
}
