import type { ExerciseWork } from "../../../server/protocol/exercises/types.ts";
import type { SnippetChange } from "../../../server/protocol/snippet.ts";
import { EditableCode } from "../code/editable-code.ts";
import { ResetButton } from "../code/reset-button.ts";
import { nameProgram } from "../code/run-chain.ts";
import { SnippetRunController } from "../code/run-controller.ts";
import { Emitter } from "../emitter.ts";
import { type CheckRequest, CheckRun } from "./check-run.ts";
import { saveFile } from "./download.ts";
import { chooseDisplay, type ExerciseState } from "./exercise-display.ts";
import type { ExerciseMarkup } from "./exercise-markup.ts";
import { ExerciseView } from "./exercise-view.ts";
import type { ExerciseHandle, ExerciseResult, GuestCode } from "./handle.ts";
import type { ShownWork } from "./shown-work.ts";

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
        this.state.progress ? this.stopCheck() : this.check(this.work.guest ? ["browser"] : ["browser", "server"]),
      run: () => this.playground.run(),
      runOnServer: () => this.playground.run(true),
      checkOnServer: () => this.check(["server"]),
      hint: () => this.change({ hints: (this.work.shown.hints ?? 0) + 1 }),
      solution: () => this.toggleSolution(),
      edit: () => this.edit(),
      download: () => saveFile(nameProgram(this.markup.node.dataset), this.listing.assembled.program),
      downloadAll: () => this.page.downloadAll(),
      keep: () => this.change({ edit: { text: this.code(), base: this.markup.starter } }),
    },
    this.resetButton.element,
  );
  private readonly state: ExerciseState = { isSolutionOpen: false };
  private running: CheckRun | undefined;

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
    const { check } = this.work.stored;
    const report = check?.testsDigest === this.markup.spec.testsDigest ? check.report : undefined;
    return report && { passed: report.passed, tests: report.tests.map(({ name, passed }) => ({ name, passed })) };
  }

  code(): string {
    return this.work.own.edit?.text ?? this.markup.starter;
  }

  setSolution(text: string | undefined): void {
    if (text === this.state.revealed) return;
    if (this.state.revealed === undefined || text === undefined) this.state.isSolutionOpen = text !== undefined;
    this.state.revealed = text;
    this.draw();
  }

  showGuestCode(guest: GuestCode | undefined): void {
    if (guest?.code === this.work.guest?.code && guest?.label === this.work.guest?.label) return;
    if (guest && this.state.revealed !== undefined) this.state.isSolutionOpen = false;
    this.stopCheck();
    this.playground.dismiss();
    // The editor is made anew, since its undo history would turn a guest's code into the presenter's own.
    this.listing.remove();
    this.work.setGuest(guest);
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
    this.listing.moveTo(markup, this.work.shown.edit?.text ?? this.markup.starter);
    this.attach();
    this.playground.followCode();
  }

  apply(change: SnippetChange): void {
    if (change.kind === "edit") return;
    if (change.kind !== "exercise") return this.playground.apply(change);
    this.work.receive(change);
    this.state.isSolutionOpen = change.isSolutionOpen;
    this.draw();
  }

  describe(): SnippetChange {
    return { kind: "exercise", ...this.work.describe(), isSolutionOpen: this.state.isSolutionOpen };
  }

  draw(): void {
    const display = chooseDisplay(this.markup, this.work, this.state, this.page.hasSeveral());
    this.listing.show(display.text);
    this.resetButton.draw(display.text, display.text !== this.markup.starter && !this.work.guest);
    if (this.view.draw(display)) this.listing.reportResize();
  }

  private stopCheck(obstacle?: string): void {
    this.running?.stop();
    Object.assign(this.state, { progress: undefined, obstacle });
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
    const [{ work }, { starter }] = [this, this.markup];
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

  /** Closes a solution that stands in the place of the code. */
  private uncoverCode(): void {
    if (this.element.matches(".stage [data-solution-only]")) this.toggleSolution();
  }

  private edit(): void {
    this.uncoverCode();
    void this.listing.edit();
  }

  private toggleSolution(): void {
    this.state.isSolutionOpen = !this.state.isSolutionOpen;
    this.draw();
    this.page.send(this.describe());
  }

  private check(places: CheckRequest["places"]): void {
    const { id, listing } = this;
    const { text } = listing;
    const { tests, testsDigest } = this.markup.spec;
    this.uncoverCode();
    this.stopCheck();
    this.setWorking(true);
    this.running = new CheckRun(
      { id, listing, tests, places },
      {
        onProgress: (progress) => {
          this.state.progress = progress;
          this.draw();
        },
        onObstacle: (message) => this.stopCheck(message),
        onReport: (report) => {
          this.state.progress = undefined;
          this.change({ check: { text, testsDigest, report } });
          const { lastResult } = this;
          if (lastResult && !this.work.guest) this.checked.emit(lastResult);
        },
      },
    );
    this.running.start();
  }
}
