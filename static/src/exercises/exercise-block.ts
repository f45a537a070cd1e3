import type { ExerciseSpec, ExerciseWork } from "../../../server/protocol/exercises/types.ts";
import { findRuntime } from "../../../server/protocol/runtimes.ts";
import type { SnippetChange } from "../../../server/protocol/snippet.ts";
import { EditableCode } from "../code/editable-code.ts";
import type { CodeMarkup } from "../code/find-code.ts";
import { ResetButton } from "../code/reset-button.ts";
import { nameProgram } from "../code/run-chain.ts";
import { SnippetRunController } from "../code/run-controller.ts";
import { SnippetSource } from "../code/snippet-source.ts";
import { Emitter } from "../emitter.ts";
import { hasServer } from "../urls.ts";
import { type CheckRequest, CheckRun } from "./check-run.ts";
import { saveFile } from "./download.ts";
import { ExerciseView } from "./exercise-view.ts";
import type { ExerciseHandle, ExerciseResult, GuestCode } from "./handle.ts";
import type { ShownWork } from "./shown-work.ts";

export interface ExerciseMarkup extends CodeMarkup {
  id: string;
  element: HTMLElement;
  spec: ExerciseSpec;
}

export interface ExercisePage {
  /** Tells the presenter's other windows of a change. */
  send(change: SnippetChange): void;
  hasSeveral(): boolean;
  downloadAll(): void;
}

/** One exercise: its editor, its runs and checks, and what a save or another window does to those. */
export class ExerciseBlock implements ExerciseHandle {
  readonly checked = new Emitter<ExerciseResult>();
  readonly work: ShownWork;
  markup: ExerciseMarkup;
  playground: SnippetRunController;
  private listing: EditableCode;
  private readonly page: ExercisePage;
  private readonly resetButton = new ResetButton(() => this.reset());
  private readonly view = new ExerciseView(
    {
      check: () =>
        this.running ? this.stopCheck() : this.check(this.work.guest ? ["browser"] : ["browser", "server"]),
      run: () => this.playground.run(),
      runOnServer: () => this.playground.run(true),
      checkOnServer: () => this.check(["server"]),
      hint: () => this.change({ hints: (this.work.shown.hints ?? 0) + 1 }),
      solution: () => this.toggleSolution(),
      edit: () => this.listing.edit(),
      download: () => saveFile(nameProgram(this.markup.node.dataset), this.listing.assembled.program),
      downloadAll: () => this.page.downloadAll(),
      keep: () => this.change({ edit: { text: this.code(), base: this.starter } }),
    },
    this.resetButton.element,
  );
  private running: { run: CheckRun; progress: string } | undefined;
  private obstacle: string | undefined;
  private revealed: string | undefined;
  private isSolutionOpen = false;

  constructor(markup: ExerciseMarkup, work: ShownWork, page: ExercisePage) {
    this.markup = markup;
    this.work = work;
    this.page = page;
    [this.listing, this.playground] = this.createEditor();
    this.attach();
  }

  get id(): string {
    return this.markup.id;
  }

  get element(): HTMLElement {
    return this.markup.element;
  }

  get actions(): HTMLElement {
    return this.view.actions;
  }

  get lastResult(): ExerciseResult | undefined {
    const report = this.work.stored.check?.report;
    return report && { passed: report.passed, tests: report.tests.map(({ name, passed }) => ({ name, passed })) };
  }

  get starter(): string {
    return this.markup.pre.textContent ?? "";
  }

  /** The own code, with its hidden lines. */
  get program(): string {
    const { node, program } = this.markup;
    const source = new SnippetSource(this.starter, program?.textContent ?? "", node.dataset.lines);
    return source.assemble(this.work.own.edit?.text ?? null).program;
  }

  code(): string {
    return this.work.own.edit?.text ?? this.starter;
  }

  setSolution(text: string | undefined): void {
    if (text === this.revealed) return;
    if (this.revealed === undefined || text === undefined) this.isSolutionOpen = text !== undefined;
    this.revealed = text;
    this.draw();
  }

  showGuestCode(guest: GuestCode | undefined): void {
    if (guest?.code === this.work.guest?.code && guest?.label === this.work.guest?.label) return;
    this.stopCheck();
    this.playground.dismiss();
    // The editor is made anew, since its undo history would turn a guest's code into the presenter's own.
    this.listing.remove();
    this.work.setGuest(guest);
    this.obstacle = undefined;
    [this.listing, this.playground] = this.createEditor();
    this.draw();
    this.listing.reportResize();
  }

  /** Moves to what the exercise has become in a new version of the document. */
  moveTo(markup: ExerciseMarkup): void {
    if (markup.node === this.markup.node) return;
    const isWorking = this.element.hasAttribute("data-working");
    this.markup = markup;
    this.element.toggleAttribute("data-working", isWorking);
    this.listing.moveTo(markup, this.work.shown.edit?.text ?? this.starter);
    this.attach();
    this.playground.followCode();
  }

  apply(change: SnippetChange): void {
    if (change.kind === "edit") return;
    if (change.kind !== "exercise") return this.playground.apply(change);
    this.work.receive(change);
    this.isSolutionOpen = change.isSolutionOpen;
    this.draw();
  }

  describe(): SnippetChange {
    return { kind: "exercise", ...this.work.describe(), isSolutionOpen: this.isSolutionOpen };
  }

  draw(): void {
    const { work, listing, starter, obstacle } = this;
    const { spec, node } = this.markup;
    const { edit, check, hints = 0 } = work.shown;
    const text = edit?.text ?? starter;
    listing.show(text);
    const runtime = findRuntime(node.dataset.lang);
    const canRun = runtime !== "go" || /^func main\(/m.test(listing.assembled.program);
    const offersServer = work.guest !== undefined && hasServer;
    const isOffered = runtime !== undefined || !offersServer;
    const solution = this.revealed ?? (check || obstacle ? spec.solution : undefined);
    const guestNote = runtime ? "" : ". A browser cannot run this language.";
    const warning = work.isAtRisk ? "This browser cannot store your work, so download it." : undefined;
    this.resetButton.draw(text, text !== starter && !work.guest);
    const isResized = this.view.draw({
      offers: {
        check: isOffered || this.running !== undefined,
        run: isOffered && canRun,
        runOnServer: offersServer && canRun,
        checkOnServer: offersServer && (!runtime || !canRun || obstacle !== undefined),
        hint: hints < spec.hints.length,
        solution: solution !== undefined,
        edit: true,
        download: true,
        downloadAll: this.page.hasSeveral(),
        keep: true,
      },
      text,
      mark: work.guest
        ? { kind: "guest", text: work.guest.label + guestNote }
        : warning
          ? { kind: "warning", text: warning }
          : undefined,
      isStarterChanged: !work.guest && edit !== undefined && edit.base !== starter && text !== starter,
      progress: this.running?.progress,
      obstacle,
      check,
      hints: spec.hints.slice(0, hints),
      solution: this.isSolutionOpen ? solution : undefined,
    });
    if (isResized) listing.reportResize();
  }

  stopCheck(): void {
    this.running?.run.stop();
    this.running = undefined;
    this.draw();
  }

  private createEditor(): [EditableCode, SnippetRunController] {
    const listing = new EditableCode(this.markup);
    const playground = new SnippetRunController(listing, (change) => this.page.send(change), !this.work.guest);
    listing.userEdited.listen((text) => this.type(text));
    listing.runRequested.listen(() => playground.run());
    return [listing, playground];
  }

  private attach(): void {
    const { element, pre } = this.markup;
    this.view.attach(element, this.markup);
    pre.onclick = ({ clientX: x, clientY: y }) => {
      if (getSelection()?.isCollapsed !== false) void this.listing.edit({ x, y });
    };
  }

  /** A follower whose exercise has this attribute stays with it when the presenter goes on. */
  private setWorking(isWorking: boolean): void {
    this.element.toggleAttribute("data-working", isWorking);
  }

  private change(change: ExerciseWork): void {
    this.work.update(change);
    this.setWorking(change.check?.report.passed !== true);
    this.draw();
    this.page.send(this.describe());
  }

  private type(text: string): void {
    const { starter, work } = this;
    this.change({
      edit: text === starter && !work.guest ? undefined : { text, base: work.shown.edit?.base ?? starter },
    });
  }

  /** Discards the edit. Returns a function that brings it back. */
  private reset(): () => void {
    const { edit } = this.work.own;
    this.change({ edit: undefined });
    if (this.playground.isOfEdit) this.playground.closeEverywhere();
    return () => this.work.guest ?? this.change({ edit });
  }

  private toggleSolution(): void {
    this.isSolutionOpen = !this.isSolutionOpen;
    this.draw();
    this.page.send(this.describe());
  }

  private check(places: CheckRequest["places"]): void {
    const { id, listing } = this;
    const { text } = listing;
    this.running?.run.stop();
    this.obstacle = undefined;
    this.setWorking(true);
    const run: CheckRun = new CheckRun(
      { id, listing, tests: this.markup.spec.tests, places },
      {
        onProgress: (progress) => {
          this.running = { run, progress };
          this.draw();
        },
        onObstacle: (message) => {
          this.obstacle = message;
          this.stopCheck();
        },
        onReport: (report) => {
          this.running = undefined;
          this.change({ check: { text, report } });
          const { lastResult } = this;
          if (lastResult && !this.work.guest) this.checked.emit(lastResult);
        },
      },
    );
    run.start();
  }
}
