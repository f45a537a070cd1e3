import type { SnippetChange } from "../../../server/protocol/snippet.ts";
import { button, create } from "../dom.ts";
import { copyButton } from "./copy-button.ts";
import { Listing } from "./listing.ts";
import { Playground } from "./playground.ts";

/** One `.code` element. What is added to it has `data-ui`, and the author's own markup is left as it is. */
export class Block {
  readonly element: HTMLElement;
  readonly playground: Playground | undefined;
  private readonly listing: Listing | undefined;
  private readonly tools = create("div", { class: "code-tools", "data-ui": true });
  /** Which of the two another window was the last to set. */
  private readonly isMirrored = { edit: false, start: false };

  constructor(element: HTMLElement, send: (change: SnippetChange) => void) {
    this.element = element;
    const tell = (change: SnippetChange) => {
      this.noteSource(change, false);
      send(change);
    };
    const pre = element.querySelector<HTMLElement>(":scope > pre");
    // Raw HTML may use the class for anything.
    if (!pre) return;
    const program = element.querySelector<HTMLElement>(":scope > .program");
    const listing = new Listing(element, pre, program?.textContent ?? undefined);
    const hasServer = !("static" in document.documentElement.dataset);
    this.listing = listing;
    if (program && (hasServer || program.dataset.recording)) {
      this.playground = new Playground(element, program, listing, tell);
    }

    this.tools.append(copyButton(() => listing.text));
    if (hasServer && ("edit" in element.dataset || program)) this.offerEditing(listing, pre, tell);
    if (this.playground) {
      if (hasServer && program && "unconfined" in program.dataset) {
        const title = "This runs with your files and your network, as the server was started with -sandbox none.";
        this.tools.append(create("span", { class: "unconfined", title }, "No sandbox"));
      }
      this.tools.append(button("Run", () => this.playground?.run(), { class: "primary", title: "Run (Shift-Enter)" }));
    }
    element.append(this.tools);
  }

  apply(change: SnippetChange): void {
    this.noteSource(change, true);
    if (change.kind === "edit") this.listing?.replace(change.text);
    else this.playground?.apply(change);
  }

  forget(): void {
    if (this.isMirrored.edit) this.listing?.replace(null);
    if (this.isMirrored.start) this.playground?.close();
  }

  remove(): void {
    this.playground?.close();
    this.listing?.remove();
    this.tools.remove();
  }

  private noteSource({ kind }: SnippetChange, isMirrored: boolean): void {
    if (kind === "edit" || kind === "start") this.isMirrored[kind] = isMirrored;
  }

  private offerEditing(listing: Listing, pre: HTMLElement, tell: (change: SnippetChange) => void): void {
    const reset = button("Reset", () => listing.reset(), { hidden: true, title: "Restore the original" });
    this.tools.append(
      button("Edit", () => listing.edit(), { class: "on-demand" }),
      reset,
    );
    listing.shown.listen(() => {
      reset.hidden = listing.edited === null;
    });
    listing.edits.listen((text) => tell({ kind: "edit", text }));
    listing.runs.listen(() => this.playground?.run());
    pre.addEventListener("click", (event) => {
      // A drag points at code, and a tap would bring up the keyboard. Both have the Edit button.
      const isTap = event instanceof PointerEvent && event.pointerType === "touch";
      if (!isTap && getSelection()?.isCollapsed !== false) listing.edit({ x: event.clientX, y: event.clientY });
    });
  }
}
