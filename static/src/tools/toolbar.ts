import { create, createButton, queryAll } from "../dom.ts";
import { onFontLoaded } from "../fonts.ts";
import { contentOf } from "../stage/fit.ts";
import type { KeyCommand } from "../stage/key-command.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { html, isOn, isPresenterView } from "../stage/state.ts";
import { createIcon } from "./icons.ts";

const IDLE_MS = 2500;

function findContentBoxes(slide: HTMLElement): DOMRect[] {
  const boxes = queryAll(slide, "img, video, iframe, svg").map((picture) => picture.getBoundingClientRect());
  // A slide that scrolls may have thousands of rows outside the window.
  const texts = document.createTreeWalker(contentOf(slide), NodeFilter.SHOW_ALL, (node) => {
    if (!(node instanceof Element)) return node.textContent?.trim() ? NodeFilter.FILTER_ACCEPT : NodeFilter.FILTER_SKIP;
    const { top, bottom } = node.getBoundingClientRect();
    return top > innerHeight || bottom < 0 ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_SKIP;
  });
  const range = new Range();
  while (texts.nextNode()) {
    range.selectNode(texts.currentNode);
    boxes.push(...range.getClientRects());
  }
  return boxes;
}

function measureOverlap(one: DOMRect, other: DOMRect): number {
  const width = Math.min(one.right, other.right) - Math.max(one.left, other.left);
  const height = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top);
  return Math.max(0, width) * Math.max(0, height);
}

/** Puts the toolbar at the bottom or, if it hides less of the slide there, at the top. Returns the area that it hides. */
function placeToolbar(bar: HTMLElement, slide: HTMLElement): number {
  const boxes = isOn("stage") && !isOn("overview") && !isPresenterView ? findContentBoxes(slide) : [];
  const measureAt = (isTop: boolean) => {
    bar.classList.toggle("at-top", isTop);
    const frame = bar.getBoundingClientRect();
    return boxes.reduce((sum, box) => sum + measureOverlap(frame, box), 0);
  };
  const [atTop, atBottom] = [measureAt(true), measureAt(false)];
  return atTop < atBottom ? measureAt(true) : atBottom;
}

/** Adds the toolbar, which shows, along with the cursor, while the mouse moves. Returns a function that redraws it. */
export function addToolbar(slideshow: Slideshow, commands: readonly KeyCommand[]): () => void {
  const buttons = commands.flatMap((command) => {
    if (!command.icon) return [];
    const { label, keys, run } = command;
    const title = keys[0]?.length === 1 ? `${label} (${keys[0]})` : label;
    const button = createButton("", run, { "aria-label": label, title, "data-command": command.icon });
    button.append(createIcon(command.icon));
    return { button, command };
  });
  const counter = create("span", { class: "place" });
  const attributes = { class: "toolbar", "data-ui": true, "aria-label": "Talk", dir: "ltr", lang: "en" };
  const bar = create("nav", attributes, ...buttons.map(({ button }) => button));
  bar.firstChild?.after(counter);
  slideshow.root.after(bar);

  let timer = 0;
  let isWanted = false;
  const sleep = () => html.removeAttribute("data-awake");
  const wake = () => {
    html.toggleAttribute("data-awake", true);
    clearTimeout(timer);
    timer = setTimeout(sleep, IDLE_MS);
  };
  const place = () => {
    // The toolbar does not move away from under someone who is using it.
    const isInUse = bar.matches(":hover, :focus-within") && !isOn("overview");
    if (!html.hasAttribute("data-awake") || isInUse) return;
    // It shows unasked when the page loads, but only if it hides nothing.
    if (placeToolbar(bar, slideshow.current) > 0 && !isWanted) sleep();
  };
  const redraw = () => {
    counter.textContent = slideshow.describePlace("/");
    for (const { button, command } of buttons) {
      button.hidden = command.isAvailable?.() === false;
      if (command.mode) button.setAttribute("aria-pressed", String(isOn(command.mode)));
    }
    requestAnimationFrame(place);
  };
  slideshow.moved.listen(redraw);
  new MutationObserver(redraw).observe(html, { attributeFilter: ["class"] });
  onFontLoaded(redraw);

  const onActivity = () => {
    const wasAwake = html.hasAttribute("data-awake");
    isWanted = true;
    wake();
    if (!wasAwake) place();
  };
  // Browsers fire pointermove when the content under a still mouse changes, so events without movement are ignored.
  addEventListener("pointermove", ({ movementX, movementY }) => (movementX || movementY) && onActivity());
  addEventListener("pointerdown", onActivity);
  wake();
  return redraw;
}
