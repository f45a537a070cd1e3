import { create, createButton } from "../dom.ts";
import type { KeyCommand } from "../stage/key-command.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { html, isOn } from "../stage/state.ts";
import { createIcon } from "./icons.ts";

const IDLE_MS = 2500;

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

  const redraw = () => {
    counter.textContent = `${slideshow.position.slide + 1} / ${slideshow.slides.length}`;
    for (const { button, command } of buttons) {
      button.hidden = command.isAvailable?.() === false;
      if (command.mode) button.setAttribute("aria-pressed", String(isOn(command.mode)));
    }
  };
  slideshow.moved.listen(redraw);
  new MutationObserver(redraw).observe(html, { attributeFilter: ["class"] });

  let timer = 0;
  const onActivity = () => {
    html.toggleAttribute("data-awake", true);
    clearTimeout(timer);
    timer = setTimeout(() => html.removeAttribute("data-awake"), IDLE_MS);
  };
  // Browsers fire pointermove when the content under a still mouse changes, so events without movement are ignored.
  addEventListener("pointermove", ({ movementX, movementY }) => (movementX || movementY) && onActivity());
  addEventListener("pointerdown", onActivity);
  onActivity();
  return redraw;
}
