import type { CodeMarkup } from "../code/find-code.ts";
import { create, createButton, setAttributes } from "../dom.ts";
import { type ButtonName, buttonLabels, type ExerciseDisplay } from "./exercise-display.ts";
import { createReportView, summarize } from "./report-view.ts";
import { createSolutionView } from "./solution-view.ts";

function createHint(text: string, index: number): HTMLElement {
  const parts = text.split(/`([^`]+)`/).map((part, at) => (at % 2 ? create("code", {}, part) : part));
  return create("p", {}, create("b", {}, `Hint ${index + 1}`), " ", ...parts);
}

/** A screen reader says again whatever is put into a live region, so a text that is the same is left alone. */
function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** The buttons under an exercise's code, and the panel with its results, hints and solution. */
export class ExerciseView {
  readonly actions = create("span", { class: "exercise-actions" });
  private readonly buttons: Record<ButtonName, HTMLButtonElement>;
  private readonly tools = create("span", { class: "exercise-tools", "data-ui": true });
  private readonly bar = create("div", { class: "exercise-bar", "data-ui": true });
  private readonly mark = create("span", { class: "exercise-mark", "data-ui": true, role: "status" });
  private readonly panel = create("div", { class: "exercise-panel", "data-ui": true });
  private readonly change = create(
    "p",
    { class: "exercise-change" },
    "The starter has changed. Reset takes the new one.",
  );
  private readonly status = create("p", { class: "exercise-status", role: "status" });
  private readonly outdated = create("p", { class: "exercise-outdated" });
  private readonly results = create("div", { class: "exercise-results", role: "group", "aria-label": "Tests" });
  private readonly report = create("div", { class: "exercise-report" }, this.status, this.outdated, this.results);
  private readonly hints = create("div", { class: "exercise-hints", "aria-live": "polite" });
  private readonly solution = create("div", { class: "exercise-solution", role: "group", "aria-label": "Solution" });
  private readonly drawn = new Map<HTMLElement, string>();
  private language = "";

  constructor(onPress: Record<ButtonName, () => void>, reset: HTMLElement) {
    const entries = Object.entries(buttonLabels).map(([name, label]) => [
      name,
      createButton(label, onPress[name as ButtonName]),
    ]);
    this.buttons = Object.fromEntries(entries);
    const { check, run, runOnServer, checkOnServer, hint, solution, edit, download, downloadAll, keep } = this.buttons;
    check.className = "primary";
    run.title = "Run (Shift-Enter)";
    for (const button of [download, downloadAll]) button.className = "on-demand";
    this.tools.append(download, downloadAll, edit, reset);
    this.bar.append(check, run, checkOnServer, runOnServer, hint, solution, this.actions);
    this.change.append(keep);
    this.panel.append(this.change, this.report, this.hints, this.solution);
  }

  attach(element: HTMLElement, { node, pre, program }: CodeMarkup): void {
    const title = element.querySelector(".exercise-title");
    setAttributes(element, { role: "group", "aria-label": title?.textContent ?? "" });
    title?.append(this.mark, this.tools);
    (program ?? pre).after(this.bar);
    node.after(this.panel);
    this.language = node.dataset.lang ?? "";
  }

  /** Returns true if the exercise may have changed its size. */
  draw(display: ExerciseDisplay): boolean {
    const { offers, text, mark, progress, obstacle, check, hints, solution } = display;
    for (const [name, button] of Object.entries(this.buttons)) {
      // The focus would otherwise be lost with the last hint.
      if (!offers[name as ButtonName] && button === document.activeElement) this.buttons.check.focus();
      button.hidden = !offers[name as ButtonName];
    }
    setText(this.buttons.check, progress ? "Stop" : buttonLabels.check);
    setText(this.buttons.hint, hints.length > 0 ? "Next hint" : buttonLabels.hint);
    setAttributes(this.buttons.solution, { "aria-expanded": String(solution !== undefined) });
    setText(this.mark, mark?.text ?? "");
    setAttributes(this.mark, { "data-kind": mark?.kind });
    this.change.hidden = !display.isStarterChanged;

    const report = obstacle ? { passed: false, tests: [], error: obstacle } : check?.report;
    const state = progress ? "busy" : obstacle ? "blocked" : report && (report.passed ? "passed" : "failed");
    setText(this.outdated, display.outdated ?? "");
    setText(this.status, progress ?? (obstacle ? "This cannot be checked here" : report ? summarize(report) : ""));
    setAttributes(this.report, { "data-state": state, "data-outdated": display.outdated !== undefined });
    setAttributes(this.results, { tabindex: report && 0 });
    this.drawHints(hints);
    this.redraw(this.results, report, () => (report ? createReportView(report) : []));
    this.redraw(this.solution, solution === undefined ? undefined : [text, solution], () =>
      solution === undefined ? [] : createSolutionView(text, solution, this.language),
    );
    this.panel.parentElement?.toggleAttribute("data-solution-only", display.isSolutionOnly);
    this.panel.classList.toggle("idle", !state && !hints[0] && solution === undefined && !display.isStarterChanged);
    const layout = [offers, mark, state, report, hints, display.isStarterChanged, this.solution.textContent];
    return this.redraw(this.panel, layout);
  }

  /** Earlier hints stay in place, so that a screen reader says only the new one. */
  private drawHints(hints: string[]): void {
    for (const [index, fresh] of hints.map(createHint).entries()) {
      const old = this.hints.children[index];
      if (!old) this.hints.append(fresh);
      else if (!old.isEqualNode(fresh)) old.replaceWith(fresh);
    }
    while (this.hints.children.length > hints.length) this.hints.lastChild?.remove();
  }

  /** Notes what an element shows, and if that has changed, returns true and gives it the new children. */
  private redraw(element: HTMLElement, content: unknown, createChildren?: () => HTMLElement[]): boolean {
    const key = JSON.stringify(content ?? null);
    if (this.drawn.get(element) === key) return false;
    this.drawn.set(element, key);
    if (createChildren) element.replaceChildren(...createChildren());
    return true;
  }
}
