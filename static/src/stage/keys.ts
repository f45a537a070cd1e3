import { create, isWithin } from "../dom.ts";
import type { KeyCommand } from "./key-command.ts";
import type { Slideshow } from "./slideshow.ts";
import { isOn } from "./state.ts";

const NUMBER_PAUSE_MS = 1200;
const textInputs = "input, textarea, select, [contenteditable]:not([contenteditable=false])";
const pressableElements = "a[href], button, summary, video, audio";

/** Returns a key's name as commands spell it, such as `F`, `Shift+Space` or `Ctrl+Z`. */
function keyName({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  if (key === " ") return shiftKey ? "Shift+Space" : "Space";
  // On a Cyrillic or Hebrew layout, a key counts as the letter that a Latin layout has in its place.
  const latin = /^[^ -~]$/u.test(key) ? /^Key(.)$/.exec(code)?.[1] : undefined;
  return (ctrlKey || metaKey ? "Ctrl+" : "") + (latin ?? (key.length === 1 ? key.toUpperCase() : key));
}

/** Tells whether a key is a clicker's, which works even while a program's input line has the focus. */
function isClickerKey(name: string, target: EventTarget | null): boolean {
  if (!(target instanceof HTMLInputElement && isWithin(target, ".output-input"))) return false;
  if (name === "ArrowLeft" || name === "ArrowRight") return target.value === "";
  return ["PageDown", "PageUp", "ArrowDown", "ArrowUp", "F5"].includes(name);
}

/** Collects the digits of a slide number as they are typed. Enter or a pause goes to that slide. */
class SlideNumberInput {
  private readonly element = create("div", { class: "typed-number", "data-ui": true, "aria-hidden": "true" });
  private readonly slideshow: Slideshow;
  private timer = 0;

  constructor(slideshow: Slideshow) {
    this.slideshow = slideshow;
    document.body.append(this.element);
  }

  /** Handles a key, and returns false if the key has nothing to do with a number. */
  handleKey(name: string): boolean {
    const digits = this.element.textContent ?? "";
    if (/^\d$/.test(name)) this.set(digits + name);
    else if (digits === "") return false;
    else if (name === "Backspace") this.set(digits.slice(0, -1));
    else {
      this.set("");
      if (name === "Enter") this.slideshow.goTo(Number(digits) - 1);
      return name === "Enter" || name === "Escape";
    }
    return true;
  }

  private set(digits: string): void {
    this.element.textContent = digits;
    clearTimeout(this.timer);
    if (digits) this.timer = setTimeout(() => this.handleKey("Enter"), NUMBER_PAUSE_MS);
  }
}

export function listenToKeys(slideshow: Slideshow, commands: readonly KeyCommand[]): void {
  const number = new SlideNumberInput(slideshow);
  // A field on a slide that was left must not go on taking the keys, and browsers are slow to notice that it is hidden.
  slideshow.moved.listen(() => {
    const focused = document.activeElement;
    const isLeftBehind = isOn("stage") && isWithin(focused, ".slides > article:not(.current)");
    if (isLeftBehind && focused instanceof HTMLElement) focused.blur();
  });
  // This is noted in the capture phase, because the same key may close the dialog.
  let wasInDialog = false;
  const noteDialog = () => {
    wasInDialog = document.querySelector("dialog[open]") !== null;
  };
  addEventListener("keydown", noteDialog, true);
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || event.isComposing || event.key === "Shift" || wasInDialog) return;
    // A dialog that has just closed keeps the focus for a moment, and must not take a key meant for the talk.
    const target = isWithin(event.target, "dialog") ? null : event.target;
    const name = keyName(event);
    if (isWithin(target, textInputs) && !isClickerKey(name, target)) return;
    if (isOn("stage") && number.handleKey(name)) return event.preventDefault();
    if ((name === "Enter" || name === "Space") && isWithin(target, pressableElements)) return;
    const findCommand = (wanted: string) => commands.find(({ keys }) => keys.includes(wanted));
    const command = (event.shiftKey && findCommand(`Shift+${name}`)) || findCommand(name);
    if (!command || !(isOn("stage") || command.whileReading)) return;
    event.preventDefault();
    if (!event.repeat || command.repeats) command.run();
  });
}
