import type { SnippetEvent } from "../../../server/protocol/snippet.ts";
import { Emitter } from "../emitter.ts";
import type { PageExercises } from "../exercises/page-exercises.ts";
import { findFeature } from "../features.ts";
import { addCopyButton } from "./copy-button.ts";
import { findCode, isSnippet, isStarter } from "./find-code.ts";
import type { SnippetBlocks } from "./snippet-blocks.ts";

/** Manages the code blocks under one element. Snippets and exercises are left to scripts that only their pages have. */
export class CodeBlocks {
  /** Fires for what the user does in this window, but not for changes that come through `apply`. */
  readonly changes = new Emitter<SnippetEvent>();
  private readonly root: HTMLElement;
  private snippets: SnippetBlocks | undefined;
  private exercises: PageExercises | undefined;
  private mayLead: boolean | undefined;
  /** Another window may edit a page's first snippet before the save that adds it has reached this one. */
  private readonly earlyEdits = new Map<string, SnippetEvent>();

  constructor(root: HTMLElement) {
    this.root = root;
    this.refresh();
  }

  /** Call this after a live update. */
  refresh(): void {
    const code = findCode(this.root);
    for (const markup of code) if (!isSnippet(markup)) addCopyButton(markup);
    this.snippets ??= this.startSnippets();
    this.snippets?.update(code.filter((markup) => isSnippet(markup) && !isStarter(markup)));
    this.exercises ??= this.startExercises();
    this.exercises?.update(code.filter(isStarter));
  }

  /** A presenter's work on an exercise is kept apart from a learner's. */
  setMayLead(mayLead: boolean | undefined): void {
    this.mayLead = mayLead;
    this.exercises?.setMayLead(mayLead);
  }

  /** Shows what happened in another window. */
  apply(event: SnippetEvent): void {
    this.exercises?.apply(event);
    if (this.snippets) this.snippets.apply(event);
    else if (event.change.kind === "edit") this.earlyEdits.set(event.snippet, event);
  }

  ownEdits(): SnippetEvent[] {
    return [this.snippets, this.exercises].flatMap((each) => each?.ownEdits() ?? []);
  }

  stopOwnRuns(): void {
    this.snippets?.stopOwnRuns();
    this.exercises?.stopOwnRuns();
  }

  clearMirrored(): void {
    this.earlyEdits.clear();
    this.snippets?.clearMirrored();
    this.exercises?.clearMirrored();
  }

  private startExercises(): PageExercises | undefined {
    const exercises = findFeature<PageExercises>("exercises");
    exercises?.events.listen((event) => this.changes.emit(event));
    exercises?.setMayLead(this.mayLead);
    return exercises;
  }

  private startSnippets(): SnippetBlocks | undefined {
    const Snippets = findFeature<typeof SnippetBlocks>("snippets");
    if (!Snippets) return undefined;
    const snippets = new Snippets((event) => this.changes.emit(event));
    for (const event of this.earlyEdits.values()) snippets.apply(event);
    return snippets;
  }
}
