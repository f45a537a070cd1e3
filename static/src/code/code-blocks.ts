import type { SnippetEvent } from "../../../server/protocol/snippet.ts";
import { queryAll } from "../dom.ts";
import { Emitter } from "../emitter.ts";
import { CodeBlock } from "./code-block.ts";
import { describeSnippets, findCode, isSnippet } from "./find-snippets.ts";

/** Manages the code blocks under one element: their buttons, editors and output. */
export class CodeBlocks {
  /** Fires for what the user does in this window, but not for changes that come through `apply`. */
  readonly changes = new Emitter<SnippetEvent>();
  readonly root: HTMLElement;
  private blocks: CodeBlock[] = [];
  private ids = new Map<HTMLElement, string>();

  constructor(root: HTMLElement) {
    this.root = root;
    this.refresh();
    // An output panel has a different parent on the stage and in the reading view.
    new MutationObserver(() => this.reparentPanels()).observe(document.documentElement, { attributeFilter: ["class"] });
    // Without this, other windows would show the run as going on for ever.
    addEventListener("pagehide", () => {
      for (const { playground } of this.blocks) playground?.stopLocalRun();
    });
  }

  /** Sets up the blocks that a live update has added, and disposes of those that it has removed. */
  refresh(): void {
    const known = new Map(this.blocks.map((block) => [block.element, block]));
    const elements = queryAll(this.root, ".code").filter((element) => !element.closest(".notes"));
    const kept = new Set(elements);
    for (const block of this.blocks) if (!kept.has(block.element)) block.remove();
    this.blocks = elements.map((element) => known.get(element) ?? this.createBlock(element));
    this.ids = new Map(describeSnippets(findCode(this.root).filter(isSnippet)).map(({ node, id }) => [node, id]));
    this.reparentPanels();
  }

  /** Shows what happened in another window. */
  apply({ snippet, change }: SnippetEvent): void {
    this.blocks.find(({ element }) => this.ids.get(element) === snippet)?.apply(change);
  }

  /** Lists the edits that were typed in this browser and are showing. */
  ownEdits(): SnippetEvent[] {
    return this.blocks.flatMap(({ element, ownEdit: text }) => {
      const snippet = this.ids.get(element);
      return snippet && text !== null ? { snippet, change: { kind: "edit", text } } : [];
    });
  }

  /** Drops the edits and output that came from other windows, before their state is shown afresh. */
  clearMirrored(): void {
    for (const block of this.blocks) block.clearMirrored();
  }

  private createBlock(element: HTMLElement): CodeBlock {
    const block = new CodeBlock(element, (change) => {
      const snippet = this.ids.get(element);
      if (snippet) this.changes.emit({ snippet, change });
    });
    return block;
  }

  private reparentPanels(): void {
    for (const { playground } of this.blocks) playground?.reparentPanel();
  }
}
