import type { SnippetChange } from "../../../server/protocol/snippet.ts";
import { create, createButton } from "../dom.ts";
import { createCopyButton } from "./copy-button.ts";
import { EditableCode } from "./editable-code.ts";
import { SnippetRunController } from "./run-controller.ts";

/**
 * Adds buttons, editing and running to one `.code` element. What it adds has `data-ui`, and the author's own markup is
 * left as it is.
 */
export class CodeBlock {
  readonly element: HTMLElement;
  readonly playground: SnippetRunController | undefined;
  private readonly listing: EditableCode | undefined;
  private readonly tools = create("div", { class: "code-tools", "data-ui": true });
  /** Whether the latest edit, and the latest run, came from another window. */
  private readonly isMirrored = { edit: false, start: false };

  constructor(element: HTMLElement, send: (change: SnippetChange) => void) {
    this.element = element;
    const sendChange = (change: SnippetChange) => {
      this.trackOrigin(change, false);
      send(change);
    };
    const pre = element.querySelector<HTMLElement>(":scope > pre");
    // Raw HTML may use the class for anything.
    if (!pre) return;
    const program = element.querySelector<HTMLElement>(":scope > .program");
    const listing = new EditableCode(element, pre, program?.textContent ?? undefined);
    const hasServer = !("static" in document.documentElement.dataset);
    this.listing = listing;
    if (program && (hasServer || program.dataset.recording)) {
      this.playground = new SnippetRunController(element, program, listing, sendChange);
    }

    this.tools.append(createCopyButton(() => listing.text));
    if (hasServer && ("edit" in element.dataset || program)) this.enableEditing(listing, pre, sendChange);
    if (this.playground) {
      if (hasServer && program && "unconfined" in program.dataset) {
        const title = "This runs with your files and your network, as the server was started with -sandbox none.";
        this.tools.append(create("span", { class: "unconfined", title }, "No sandbox"));
      }
      this.tools.append(
        createButton("Run", () => this.playground?.run(), { class: "primary", title: "Run (Shift-Enter)" }),
      );
    }
    element.append(this.tools);
  }

  get ownEdit(): string | null {
    return this.isMirrored.edit ? null : (this.listing?.editedText ?? null);
  }

  apply(change: SnippetChange): void {
    this.trackOrigin(change, true);
    if (change.kind === "edit") this.listing?.replace(change.text);
    else this.playground?.apply(change);
  }

  /** Drops the edit and the output, if they came from another window. */
  clearMirrored(): void {
    if (this.isMirrored.edit) this.listing?.replace(null);
    if (this.isMirrored.start) this.playground?.close();
  }

  remove(): void {
    this.playground?.close();
    this.listing?.remove();
    this.tools.remove();
  }

  private trackOrigin({ kind }: SnippetChange, isMirrored: boolean): void {
    if (kind === "edit" || kind === "start") this.isMirrored[kind] = isMirrored;
  }

  private enableEditing(listing: EditableCode, pre: HTMLElement, sendChange: (change: SnippetChange) => void): void {
    const reset = createButton("Reset", () => listing.reset(), { hidden: true, title: "Restore the original" });
    this.tools.append(
      createButton("Edit", () => listing.edit(), { class: "on-demand" }),
      reset,
    );
    listing.textChanged.listen(() => {
      reset.hidden = listing.editedText === null;
    });
    listing.userEdited.listen((text) => sendChange({ kind: "edit", text }));
    listing.runRequested.listen(() => this.playground?.run());
    // Safari on an iPhone does not tell a tap from a click in the click event itself.
    let isTap = false;
    pre.addEventListener("pointerdown", ({ pointerType }) => {
      isTap = pointerType === "touch";
    });
    pre.addEventListener("click", (event) => {
      // A drag selects code, and a tap would bring up the keyboard, so neither starts editing. The Edit button does.
      if (!isTap && getSelection()?.isCollapsed !== false) listing.edit({ x: event.clientX, y: event.clientY });
    });
  }
}
