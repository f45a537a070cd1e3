import { button, create } from "../dom.ts";
import type { Command } from "../stage/commands.ts";
import type { Show } from "../stage/show.ts";
import { html, isOn } from "../stage/state.ts";
import { icon } from "./icons.ts";

const AWAKE_MS = 2500;

/** Buttons for the commands. They show, and the mouse with them, while the mouse moves. Gives a function to redraw. */
export function addToolbar(show: Show, commands: readonly Command[]): () => void {
  const buttons = commands.flatMap((command) => {
    if (!command.icon) return [];
    const { label, keys, run } = command;
    const title = keys[0]?.length === 1 ? `${label} (${keys[0]})` : label;
    const made = button("", run, { "aria-label": label, title, "data-command": command.icon });
    made.append(icon(command.icon));
    return { made, command };
  });
  const place = create("span", { class: "place" });
  const attributes = { class: "toolbar", "data-ui": true, "aria-label": "Talk", dir: "ltr", lang: "en" };
  const bar = create("nav", attributes, ...buttons.map(({ made }) => made));
  bar.firstChild?.after(place);
  show.root.after(bar);

  const redraw = () => {
    place.textContent = `${show.position.slide + 1} / ${show.slides.length}`;
    for (const { made, command } of buttons) {
      made.hidden = command.isOffered?.() === false;
      if (command.mode) made.setAttribute("aria-pressed", String(isOn(command.mode)));
    }
  };
  show.moved.listen(redraw);
  new MutationObserver(redraw).observe(html, { attributeFilter: ["class"] });

  let timer = 0;
  const wake = () => {
    html.toggleAttribute("data-awake", true);
    clearTimeout(timer);
    timer = setTimeout(() => html.removeAttribute("data-awake"), AWAKE_MS);
  };
  // Browsers also report a mouse that stands still when the slide beneath it changes.
  addEventListener("pointermove", ({ movementX, movementY }) => (movementX || movementY) && wake());
  addEventListener("pointerdown", wake);
  wake();
  return redraw;
}
