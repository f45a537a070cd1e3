import { createButton, setAttributes } from "../dom.ts";

/** The Reset button of a snippet. After a reset, it and Ctrl-Z bring the edit back. */
export class ResetButton {
  readonly element = createButton("", () => (this.undo ? this.undoReset() : this.reset()));
  private readonly discardEdit: () => () => void;
  private undo: (() => void) | undefined;
  private shortcut: AbortController | undefined;
  private text: string | undefined;

  /** `discardEdit` returns a function that brings the edit back. */
  constructor(discardEdit: () => () => void) {
    this.discardEdit = discardEdit;
  }

  draw(text: string, isEdited: boolean): void {
    if (text !== this.text) this.forgetUndo();
    this.text = text;
    // A follower's Reset may uncover the presenter's edit, so an undo comes before another reset.
    this.element.hidden = !isEdited && !this.undo;
    this.drawLabel();
  }

  private drawLabel(): void {
    this.element.textContent = this.undo ? "Undo" : "Reset";
    const title = this.undo ? "Bring the edit back (Ctrl-Z)" : "Discard the edit";
    setAttributes(this.element, { title, class: this.undo && "on-demand" });
  }

  private reset(): void {
    this.undo = this.discardEdit();
    this.element.hidden = false;
    this.drawLabel();
    // The keys are the talk's again after a click, and there Ctrl-Z is the pen's. So it is ours only as the next action.
    const shortcut = new AbortController();
    this.shortcut = shortcut;
    const onKey = (event: KeyboardEvent) => {
      if (event.key === "Control" || event.key === "Meta") return;
      shortcut.abort();
      const isZ = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === "z" : event.code === "KeyZ";
      if (!isZ || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      event.stopPropagation();
      this.undoReset();
    };
    addEventListener("keydown", onKey, { capture: true, signal: shortcut.signal });
    addEventListener("pointerdown", () => shortcut.abort(), { capture: true, signal: shortcut.signal });
  }

  private undoReset(): void {
    const { undo } = this;
    this.forgetUndo();
    undo?.();
  }

  private forgetUndo(): void {
    this.undo = undefined;
    this.shortcut?.abort();
  }
}
