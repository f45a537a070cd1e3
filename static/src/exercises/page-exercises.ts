import { EXERCISE_PREFIX, type SnippetEvent } from "../../../server/protocol/snippet.ts";
import type { CodeMarkup } from "../code/find-code.ts";
import { schedulePreload } from "../code/preload.ts";
import { nameProgram } from "../code/run-chain.ts";
import { Emitter } from "../emitter.ts";
import { isFollower } from "../stage/state.ts";
import { contentUrl, pagePath } from "../urls.ts";
import { saveArchive } from "./download.ts";
import { ExerciseBlock } from "./exercise-block.ts";
import { assembleFile, type ExerciseMarkup, readExercise } from "./exercise-markup.ts";
import type { ExerciseHandle, ExercisesFeature } from "./handle.ts";
import { ShownWork } from "./shown-work.ts";
import { type WorkRole, WorkStore } from "./work-store.ts";

/** Manages the exercises of a page. */
export class PageExercises implements ExercisesFeature {
  readonly changed = new Emitter<void>();
  /** Fires for what the user does in this window, but not for changes that come through `apply`. */
  readonly events = new Emitter<SnippetEvent>();
  private readonly store = new WorkStore(() => localStorage, contentUrl(pagePath).pathname);
  /** This also has the exercises that a save has taken away, since the next one may bring them back. */
  private readonly known = new Map<string, ExerciseBlock>();
  private blocks: ExerciseBlock[] = [];
  private mayLead: boolean | undefined;

  constructor() {
    // An output panel has a different parent on the stage and in the reading view.
    new MutationObserver(() => this.reparentPanels()).observe(document.documentElement, { attributeFilter: ["class"] });
    addEventListener("storage", ({ key }) => {
      // What another tab has just stored is newer than anything that a window has sent before.
      this.blocks.find(({ id }) => this.store.keyOf(this.role, id) === key)?.work.clearMirrored();
      this.draw();
    });
    // A page that comes back from the browser's history has missed what other tabs have stored.
    addEventListener("pageshow", () => this.draw());
    addEventListener("pagehide", () => this.stopOwnRuns());
  }

  list(): ExerciseHandle[] {
    return [...this.blocks];
  }

  update(code: CodeMarkup[]): void {
    const before = this.blocks;
    this.blocks = code
      .flatMap((each) => readExercise(each) ?? [])
      .map((markup) => {
        const block = this.known.get(markup.id) ?? this.createBlock(markup);
        this.known.set(markup.id, block);
        block.moveTo(markup);
        return block;
      });
    for (const block of before) if (!this.blocks.includes(block)) block.playground.dismiss();
    this.adoptOrphans();
    this.draw();
    this.reparentPanels();
    schedulePreload(code);
    this.changed.emit();
  }

  setMayLead(mayLead: boolean | undefined): void {
    this.mayLead = mayLead ?? this.mayLead;
    this.draw();
  }

  /** Shows what happened in another of the presenter's windows. */
  apply({ snippet, change }: SnippetEvent): void {
    this.blocks.find(({ id }) => EXERCISE_PREFIX + id === snippet)?.apply(change);
  }

  ownEdits(): SnippetEvent[] {
    const edited = this.blocks.filter(({ work }) => work.stored.edit);
    return edited.map((block) => ({ snippet: EXERCISE_PREFIX + block.id, change: block.describe() }));
  }

  stopOwnRuns(): void {
    for (const { playground } of this.blocks) playground.stopLocalRun();
  }

  clearMirrored(): void {
    for (const { work, playground } of this.blocks) {
      work.clearMirrored();
      playground.clearMirrored();
    }
    queueMicrotask(() => this.draw());
  }

  /** Until the server says who this is, a browser that has a presenter's work is taken to be the presenter's. */
  private get role(): WorkRole {
    if (isFollower) return "learner";
    return this.mayLead || this.store.listIds("presenter").length > 0 ? "presenter" : "learner";
  }

  private createBlock(markup: ExerciseMarkup): ExerciseBlock {
    return new ExerciseBlock(markup, new ShownWork(markup.id, this.store, () => this.role), {
      send: (change) => this.events.emit({ snippet: EXERCISE_PREFIX + markup.id, change }),
      hasSeveral: () => this.blocks.length > 1,
      downloadAll: () => this.downloadAll(),
    });
  }

  /** Lists the edits of exercises that the page does not have. */
  private listOrphans() {
    const { store, role } = this;
    const ids = store.listIds(role).filter((id) => !this.blocks.some((block) => block.id === id));
    return ids.flatMap((id) => {
      const work = store.read(role, id);
      return work.edit ? { id, work, edit: work.edit } : [];
    });
  }

  /** A starter that is renamed or moved has a new id, and is known by its lines. */
  private adoptOrphans(): void {
    const [ids, orphans] = [this.store.listIds(this.role), this.listOrphans()];
    for (const { id, markup } of this.blocks) {
      const orphan = ids.includes(id) ? undefined : orphans.find(({ edit }) => edit.base === markup.starter);
      if (orphan) this.store.update(this.role, id, orphan.work);
    }
  }

  /** Each exercise gets a folder with its tests, in which the language's own tools can go on. */
  private downloadAll(): void {
    const files = new Map<string, string>();
    for (const [index, block] of this.blocks.entries()) {
      const { markup } = block;
      const [name, program] = [nameProgram(markup.node.dataset), assembleFile(markup, block.code())];
      const folder = `${index + 1}-${name.replace(/\.\w+$/, "")}`;
      files.set(`${folder}/${name}`, program).set(`${folder}/${markup.spec.tests.name}`, markup.spec.tests.text);
    }
    for (const { id, edit } of this.listOrphans()) files.set(`earlier/${id}`, `${edit.text}\n`);
    saveArchive(`${pagePath.replace(/^.*\/|\.\w+$/g, "")}-exercises.zip`, files);
  }

  private draw(): void {
    for (const block of this.blocks) block.draw();
  }

  private reparentPanels(): void {
    for (const { playground } of this.blocks) playground.reparentPanel();
  }
}
