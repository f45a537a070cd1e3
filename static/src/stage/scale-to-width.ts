// Marp scales a heading with `<!-- fit -->` to the width of its slide, and shrinks code that is too large for it.
import { queryAll } from "../dom.ts";

/** A heading or a listing leaves this share of the slide's height to the rest. */
const FREE_SHARE = 0.22;
const MIN_CODE_SCALE = 0.3;

function measureText(element: HTMLElement, section: HTMLElement): { width: number; height: number } {
  const range = new Range();
  range.selectNodeContents(element);
  const { width, height } = range.getBoundingClientRect();
  const scale = section.getBoundingClientRect().width / section.offsetWidth;
  return { width: width / scale, height: height / scale };
}

function measureRoom(element: Element): number {
  const { paddingLeft, paddingRight } = getComputedStyle(element);
  return element.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
}

/** Letter spacing does not scale with the font, so one round may not be enough. */
function scaleFont(element: HTMLElement, findFactor: () => number): void {
  element.style.removeProperty("font-size");
  for (let round = 0; round < 3; round++) {
    const factor = findFactor();
    if (!Number.isFinite(factor) || factor <= 0 || (factor >= 1 && factor < 1.01)) return;
    element.style.fontSize = `${Number.parseFloat(getComputedStyle(element).fontSize) * factor * 0.995}px`;
  }
}

export function scaleToWidth(section: HTMLElement): void {
  const maxHeight = section.clientHeight * (1 - FREE_SHARE);
  for (const heading of queryAll(section, "[data-fills-width]")) {
    heading.style.whiteSpace = "nowrap";
    scaleFont(heading, () => {
      const { width, height } = measureText(heading, section);
      const room = Math.min(measureRoom(heading), measureRoom(section));
      return Math.min(room / width, maxHeight / height);
    });
  }
  for (const code of queryAll(section, ".in-marp .code > pre > code")) {
    const pre = code.parentElement ?? code;
    scaleFont(code, () => {
      const padding = code.clientWidth - measureRoom(code);
      const room = Math.min(measureRoom(pre), measureRoom(section)) - padding;
      const { width, height } = measureText(code, section);
      return Math.max(MIN_CODE_SCALE, Math.min(1, (room + 1) / width, maxHeight / height));
    });
  }
}
