import type { SnippetEvent } from "../../../server/protocol/snippet.ts";
import { isFollower } from "../stage/state.ts";
import { contentUrl, pagePath } from "../urls.ts";
import { CodeBlock } from "./code-block.ts";
import { EditStore } from "./edit-store.ts";
import type { CodeMarkup } from "./find-code.ts";
import { describeSnippets } from "./find-snippets.ts";
import { PageEdits } from "./page-edits.ts";
import { schedulePreload } from "./preload.ts";
import { matchSnippets } from "./snippet-identity.ts";

function createPageEdits(): PageEdits {
  // A static copy cannot be edited, so it has a name that no edit is stored under.
  const name = "static" in document.documentElement.dataset ? "" : contentUrl(pagePath).pathname;
  const stores = { browser: new EditStore(() => localStorage, name), tab: new EditStore(() => sessionStorage, name) };
  return new PageEdits(stores, isFollower);
}

/** Manages the snippets of a page: their buttons, editors and output. */
export class SnippetBlocks {
  private readonly emit: (event: SnippetEvent) => void;
  private readonly edits = createPageEdits();
  private blocks: CodeBlock[] = [];

  /** `emit` gets what the user does in this window, but not the changes that come through `apply`. */
  constructor(emit: (event: SnippetEvent) => void) {
    this.emit = emit;
    // An output panel has a different parent on the stage and in the reading view.
    new MutationObserver(() => this.reparentPanels()).observe(document.documentElement, { attributeFilter: ["class"] });
    // Another tab may have typed a version that this one should offer, or settled on one.
    addEventListener("storage", () => {
      this.edits.followRebases();
      this.draw();
    });
    // Without this, other windows would show the run as going on for ever.
    addEventListener("pagehide", () => this.stopOwnRuns());
  }

  stopOwnRuns(): void {
    for (const { playground } of this.blocks) playground.stopLocalRun();
  }

  /** Takes each snippet's editor, edit and output to what the snippet has become after a live update. */
  update(code: CodeMarkup[]): void {
    const snippets = describeSnippets(code);
    const matches = matchSnippets(
      this.blocks.map(({ snippet }) => snippet),
      snippets,
    );
    const events = this.edits.update(snippets, matches);
    const kept = new Map(this.blocks.map((block, index) => [matches[index], block]));
    for (const [index, block] of this.blocks.entries()) if (matches[index] === undefined) block.remove();
    this.blocks = snippets.map((snippet, index) => {
      kept.get(index)?.moveTo(snippet);
      return kept.get(index) ?? new CodeBlock(snippet, this.edits, this.emit);
    });
    this.draw();
    this.reparentPanels();
    for (const event of events) this.emit(event);
    schedulePreload(code);
  }

  /** Shows what happened in another window. An edit of a snippet that is not on the page is kept until it is. */
  apply({ snippet: id, change }: SnippetEvent): void {
    const block = this.blocks.find(({ snippet }) => snippet.id === id);
    if (change.kind === "edit") {
      this.edits.receive(id, change.text);
      block?.draw();
    } else if (change.kind !== "exercise") block?.playground.apply(change);
  }

  /** Lists the edits that were typed in this browser and are showing, including those restored after a reload. */
  ownEdits(): SnippetEvent[] {
    return this.edits.ownEvents();
  }

  /** Drops the edits and output that came from other windows, before their state is shown afresh. */
  clearMirrored(): void {
    this.edits.clearMirrored();
    for (const { playground } of this.blocks) playground.clearMirrored();
    // The same edits usually follow at once, and an editor whose text does not change keeps its caret.
    queueMicrotask(() => this.draw());
  }

  private draw(): void {
    const versionsOf = this.edits.readVersions();
    for (const block of this.blocks) block.draw(versionsOf);
  }

  private reparentPanels(): void {
    for (const { playground } of this.blocks) playground.reparentPanel();
  }
}
