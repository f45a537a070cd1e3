import { create, createButton, isWithin } from "../dom.ts";

/** Typing that goes on after a program has ended is dropped, until it pauses for this long. */
const TYPING_PAUSE_MS = 1000;
/** The line appears after this delay, which the stylesheet sets. Nobody starts to type into it any sooner. */
const APPEARS_AFTER_MS = 400;

const isCharacter = ({ key, ctrlKey, metaKey }: KeyboardEvent) => /^\S$/u.test(key) && !ctrlKey && !metaKey;

/**
 * Drops the rest of what someone is typing, which would otherwise turn slides or go into the code. Calls `onPause` if
 * they stop by themselves, and not by a click or by a key such as a clicker's.
 */
function dropTyping(onPause: () => void): void {
  const listening = new AbortController();
  let timer = 0;
  const stop = () => {
    clearTimeout(timer);
    listening.abort();
  };
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      stop();
      onPause();
    }, TYPING_PAUSE_MS);
  };
  const onKey = (event: KeyboardEvent) => {
    // Space and Enter do not prolong the wait, so someone who presses them to go on is not locked out.
    if (isCharacter(event)) wait();
    else if (![" ", "Enter", "Backspace", "Shift"].includes(event.key)) return stop();
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("keydown", onKey, { capture: true, signal: listening.signal });
  addEventListener("pointerdown", stop, { capture: true, signal: listening.signal });
  wait();
}

/** The line in which a running program's input is typed. */
export class InputLine {
  readonly element = create("form", { class: "output-input", hidden: true });
  private readonly field = create("input", {
    "aria-label": "Input for the program",
    placeholder: "Type input",
    autocomplete: "off",
    autocapitalize: "off",
    autocorrect: "off",
    spellcheck: "false",
    enterkeyhint: "send",
  });
  private previousFocus: Element | null = null;
  private openedAt = 0;
  private hasTyped = false;

  /** `write` sends text to the program, and null to end its input. */
  constructor(write: (text: string | null) => void) {
    const { element, field } = this;
    const send = (ending: string) => {
      if (field.value + ending) write(field.value + ending);
      field.value = "";
    };
    const endInput = () => {
      send("");
      write(null);
      this.close();
    };
    element.append(field, createButton("End input", endInput, { title: "End the input (Ctrl-D)" }));
    element.addEventListener("submit", (event) => {
      event.preventDefault();
      send("\n");
    });
    field.addEventListener("keydown", (event) => {
      this.hasTyped = true;
      if (event.key === "Escape") this.releaseKeys();
      else if (event.key === "d" && event.ctrlKey) endInput();
      else return;
      event.preventDefault();
    });
  }

  open(): void {
    this.element.hidden = false;
    this.openedAt = performance.now();
    this.hasTyped = false;
    this.previousFocus = null;
  }

  /** Takes the keys until the line closes or Escape is pressed. Someone who is busy elsewhere is not interrupted. */
  takeKeys(focusAtStart: Element | null): void {
    addEventListener("keydown", this.regainFocus, true);
    const focused = document.activeElement;
    if (focused !== focusAtStart && focused !== document.body) return;
    this.previousFocus = focused;
    this.field.focus({ preventScroll: true });
  }

  close(): void {
    const hadFocus = document.activeElement === this.field;
    const { previousFocus } = this;
    this.releaseKeys();
    this.element.hidden = true;
    if (!hadFocus) return;
    const giveFocusBack = () => {
      const isFree = document.activeElement === document.body;
      if (isFree && previousFocus instanceof HTMLElement) previousFocus.focus({ preventScroll: true });
    };
    if (this.hasTyped || performance.now() - this.openedAt > APPEARS_AFTER_MS) dropTyping(giveFocusBack);
    else giveFocusBack();
  }

  private releaseKeys(): void {
    removeEventListener("keydown", this.regainFocus, true);
    this.field.blur();
  }

  /** A click, a save or a visit to another slide takes the focus away, and the next letter brings it back. */
  private readonly regainFocus = (event: KeyboardEvent): void => {
    const isOnShow = isWithin(this.field, ".stage:not(.overview, .blackout) .current");
    const isTypedElsewhere = isWithin(event.target, "input, textarea, select, [contenteditable], dialog");
    if (!isOnShow || isTypedElsewhere || !isCharacter(event)) return;
    event.stopImmediatePropagation();
    this.hasTyped = true;
    this.field.focus({ preventScroll: true });
  };
}
