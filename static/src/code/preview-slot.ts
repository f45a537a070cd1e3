import type { HtmlPreview } from "../run/html-preview.ts";
import type { EditableCode } from "./editable-code.ts";

/** Holds the preview of an HTML snippet while it is open, and has it follow the code. Each window makes its own. */
export class PreviewSlot {
  private readonly listing: EditableCode;
  private preview: HtmlPreview | undefined;
  /** Rises with each change, so that a preview that has loaded too late is dropped. */
  private generation = 0;

  constructor(listing: EditableCode) {
    this.listing = listing;
    listing.textChanged.listen(() => this.preview?.show(listing.assembled.program));
  }

  /** Returns the element to show, or undefined if the slot has been closed meanwhile. */
  async open(): Promise<HTMLElement | undefined> {
    this.close();
    const { generation, listing } = this;
    const { HtmlPreview } = await import("../run/html-preview.ts");
    const preview = await HtmlPreview.load(listing.attachedFiles ?? {});
    if (generation !== this.generation) return void preview.close();
    this.preview = preview;
    preview.show(listing.assembled.program);
    return preview.element;
  }

  close(): void {
    this.generation++;
    this.preview?.close();
    this.preview = undefined;
  }
}
