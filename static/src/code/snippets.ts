import type { SnippetEvent } from "../../../server/protocol/snippet.ts";
import { all, Emitter } from "../dom.ts";
import { Block } from "./block.ts";

/** The code blocks under one element: their buttons, editors and output. */
export class Snippets {
  /** What the user does in this window. What `apply` brings is not repeated here. */
  readonly changes = new Emitter<SnippetEvent>();
  readonly root: HTMLElement;
  private blocks: Block[] = [];

  constructor(root: HTMLElement) {
    this.root = root;
    this.refresh();
    // A panel's home is not the same on the stage and off it.
    new MutationObserver(() => this.rehome()).observe(document.documentElement, { attributeFilter: ["class"] });
    // Or other windows would show the run as going on for ever.
    addEventListener("pagehide", () => {
      for (const { playground } of this.blocks) playground?.stopOwnRun();
    });
  }

  /** Takes up blocks that a live update has brought, and lets go of those that it has removed. */
  refresh(): void {
    const known = new Map(this.blocks.map((block) => [block.element, block]));
    const elements = all(this.root, ".code").filter((element) => !element.closest(".notes"));
    const kept = new Set(elements);
    for (const block of this.blocks) if (!kept.has(block.element)) block.remove();
    this.blocks = elements.map((element) => known.get(element) ?? this.takeUp(element));
    this.rehome();
  }

  /** Shows what happened in another window. */
  apply({ snippet, change }: SnippetEvent): void {
    this.blocks[snippet]?.apply(change);
  }

  /** Drops the edits and output that came from other windows, before their state is shown afresh. */
  forget(): void {
    for (const block of this.blocks) block.forget();
  }

  private takeUp(element: HTMLElement): Block {
    const block = new Block(element, (change) => {
      const snippet = this.blocks.indexOf(block);
      if (snippet >= 0) this.changes.emit({ snippet, change });
    });
    return block;
  }

  private rehome(): void {
    for (const { playground } of this.blocks) playground?.rehome();
  }
}
