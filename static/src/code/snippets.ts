import type { SnippetEvent } from "../../../server/protocol/snippet.ts";
import { Emitter } from "../dom.ts";

/** The code blocks under one element: their buttons, editors and output. */
export class Snippets {
  /** What the user does in this window. What `apply` brings is not repeated here. */
  readonly changes = new Emitter<SnippetEvent>();
  readonly root: HTMLElement;

  constructor(root: HTMLElement) {
    this.root = root;
    this.refresh();
  }

  /** Takes up blocks that a live update has brought, and lets go of those that it has removed. */
  refresh(): void {}

  /** Shows what happened in another window. */
  apply(_event: SnippetEvent): void {}
}
