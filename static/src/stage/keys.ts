import { create, isWithin } from "../dom.ts";
import type { Command } from "./commands.ts";
import type { Show } from "./show.ts";
import { isOn } from "./state.ts";

const NUMBER_PAUSE_MS = 1200;
const takesKeys = "input, textarea, select, [contenteditable]:not([contenteditable=false])";
const takesPress = "a[href], button, summary, video, audio";

/** Such as `F`, `Shift+Space` or `Ctrl+Z`. */
function nameOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  if (key === " ") return shiftKey ? "Shift+Space" : "Space";
  // On a Cyrillic or Hebrew layout, the letter is the one that a Latin layout has there.
  const latin = /^[^ -~]$/u.test(key) ? /^Key(.)$/.exec(code)?.[1] : undefined;
  return (ctrlKey || metaKey ? "Ctrl+" : "") + (latin ?? (key.length === 1 ? key.toUpperCase() : key));
}

/** A slide's number as it is typed. Enter or a pause goes there. */
class TypedNumber {
  private readonly shown = create("div", { class: "typed-number", "data-ui": true, "aria-hidden": "true" });
  private readonly show: Show;
  private timer = 0;

  constructor(show: Show) {
    this.show = show;
    document.body.append(this.shown);
  }

  /** False when the key has nothing to do with a number. */
  take(name: string): boolean {
    const digits = this.shown.textContent ?? "";
    if (/^\d$/.test(name)) this.set(digits + name);
    else if (digits === "") return false;
    else if (name === "Backspace") this.set(digits.slice(0, -1));
    else {
      this.set("");
      if (name === "Enter") this.show.goTo(Number(digits) - 1);
      return name === "Enter" || name === "Escape";
    }
    return true;
  }

  private set(digits: string): void {
    this.shown.textContent = digits;
    clearTimeout(this.timer);
    if (digits) this.timer = setTimeout(() => this.take("Enter"), NUMBER_PAUSE_MS);
  }
}

export function listenToKeys(show: Show, commands: readonly Command[]): void {
  const number = new TypedNumber(show);
  // Asked before a dialog can close by this very key.
  let wasInDialog = false;
  const noteDialog = () => {
    wasInDialog = document.querySelector("dialog[open]") !== null;
  };
  addEventListener("keydown", noteDialog, true);
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.altKey || event.isComposing || event.key === "Shift" || wasInDialog) return;
    // A dialog that has just closed keeps the focus for a moment, and must not take a key meant for the talk.
    const target = isWithin(event.target, "dialog") ? null : event.target;
    if (isWithin(target, takesKeys)) return;
    const name = nameOf(event);
    if (isOn("stage") && number.take(name)) return event.preventDefault();
    if ((name === "Enter" || name === "Space") && isWithin(target, takesPress)) return;
    const command = commands.find(({ keys }) => keys.includes(name));
    if (!command || !(isOn("stage") || command.whileReading)) return;
    event.preventDefault();
    if (!event.repeat || command.repeats) command.run();
  });
}
