// The room's state changes many times a second, so these touch only what differs. That keeps the focus where it is, and
// keeps a screen reader from saying the same thing again.
import { createButton, setAttributes } from "../dom.ts";

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export interface ButtonChoice {
  label: string;
  run(): void;
  isPrimary?: boolean;
}

/** Creates a button whose label and effect change. Without a choice it is hidden. */
export function createChangingButton(): {
  element: HTMLButtonElement;
  draw(choice: ButtonChoice | false | undefined): void;
} {
  let current: ButtonChoice | undefined;
  const element = createButton("", () => current?.run(), { hidden: true });
  return {
    element,
    draw(choice) {
      current = choice || undefined;
      setText(element, current?.label ?? "");
      setAttributes(element, { hidden: !current, class: current?.isPrimary && "primary" });
    },
  };
}

const CONFIRM_MS = 4000;

/** Creates a button for what cannot be undone. The first press asks, and the second acts. */
export function createConfirmingButton(label: string, question: string, run: () => void): HTMLButtonElement {
  let timer = 0;
  const setAsking = (isAsking: boolean) => {
    clearTimeout(timer);
    timer = isAsking ? setTimeout(() => setAsking(false), CONFIRM_MS) : 0;
    button.textContent = isAsking ? question : label;
    button.classList.toggle("asking", isAsking);
  };
  const button = createButton(label, () => {
    if (timer) run();
    setAsking(!timer);
  });
  return button;
}

export interface ListRow<Item> {
  element: HTMLElement;
  draw(item: Item): void;
}

/** Returns a function that keeps a list's rows in step with its items. */
export function keepList<Item>(list: HTMLElement, keyOf: (item: Item) => string, createRow: () => ListRow<Item>) {
  const rows = new Map<string, ListRow<Item>>();
  let current: readonly Item[] = [];
  const draw = (items = current) => {
    current = items;
    const keys = new Set(items.map(keyOf));
    for (const [key, { element }] of rows) {
      if (keys.has(key)) continue;
      if (element.contains(document.activeElement)) list.focus();
      element.remove();
      rows.delete(key);
    }
    // A row must not move from under the pointer or the focus, or a press would hit another.
    const isInUse = list.matches(matchMedia("(hover: hover)").matches ? ":hover, :has(:focus)" : ":has(:focus)");
    for (const [index, item] of items.entries()) {
      const row = rows.get(keyOf(item)) ?? createRow();
      rows.set(keyOf(item), row);
      row.draw(item);
      if (isInUse && !row.element.parentNode) list.append(row.element);
      else if (!isInUse && list.children[index] !== row.element)
        list.insertBefore(row.element, list.children[index] ?? null);
    }
  };
  list.tabIndex = -1;
  for (const type of ["pointerleave", "focusout"]) list.addEventListener(type, () => setTimeout(() => draw()));
  return draw;
}
