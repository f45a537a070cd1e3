import { create, createButton, isWithin } from "../dom.ts";
import { reveal } from "./place.ts";

/** Shows a book's contents over the text, from a button, where the window has no room for them beside it. */
export class ContentsSheet {
  private readonly button = createButton("", () => this.open(), {
    class: "contents-button",
    "aria-haspopup": "dialog",
    "data-ui": true,
  });
  private readonly dialog = create("dialog", { class: "contents-sheet", "data-ui": true });
  private readonly closeButton = createButton("Close", () => this.dialog.close());
  private contents: HTMLElement | undefined;

  constructor() {
    // A click on the backdrop has the dialog as its target.
    this.dialog.addEventListener("click", ({ target }) => {
      if (target === this.dialog || isWithin(target, "a")) this.dialog.close();
    });
  }

  /** Offers these contents, or none. */
  update(contents: HTMLElement | undefined): void {
    if (contents === this.contents) return;
    this.contents = contents;
    if (!contents) {
      this.dialog.close();
      for (const part of [this.button, this.dialog]) part.remove();
      return;
    }
    this.button.textContent = contents.getAttribute("aria-label");
    this.dialog.setAttribute("aria-label", this.button.textContent ?? "");
    if (!this.button.isConnected) contents.before(this.button, this.dialog);
    if (this.dialog.open) this.open();
  }

  /** The dialog gets a copy, since a save patches the original where it was served. */
  private open(): void {
    const copy = this.contents?.cloneNode(true);
    if (!(copy instanceof HTMLElement)) return;
    copy.classList.remove("of-book");
    this.dialog.replaceChildren(create("header", {}, copy.querySelector(".label") ?? "", this.closeButton), copy);
    if (!this.dialog.open) this.dialog.showModal();
    const link = copy.querySelector<HTMLElement>("[aria-current]") ?? copy.querySelector("a");
    link?.focus({ preventScroll: true });
    if (link) reveal(link, copy);
  }
}
