import type { ExerciseWork } from "../../../server/protocol/exercises/types.ts";
import { findRuntime } from "../../../server/protocol/runtimes.ts";
import { isFollower } from "../stage/state.ts";
import { hasServer } from "../urls.ts";
import type { ExerciseMarkup } from "./exercise-markup.ts";
import type { ShownWork } from "./shown-work.ts";

export const buttonLabels = {
  check: "Check",
  run: "Run",
  runOnServer: "Run on the server",
  checkOnServer: "Check on the server",
  hint: "Hint",
  solution: "Solution",
  edit: "Edit",
  download: "Download",
  downloadAll: "Download all",
  keep: "Keep mine",
};

export type ButtonName = keyof typeof buttonLabels;

/** What an exercise has beside its work. None of it is stored. */
export interface ExerciseState {
  /** Says what a check that is under way is doing. */
  progress?: string;
  /** Says why the last check could not be run. */
  obstacle?: string;
  /** The solution, once the presenter has revealed it. */
  revealed?: string;
  isSolutionOpen: boolean;
}

/** All that the buttons and the panel of an exercise show. */
export interface ExerciseDisplay extends Pick<ExerciseState, "progress" | "obstacle">, Pick<ExerciseWork, "check"> {
  /** Says which buttons are there. */
  offers: Record<ButtonName, boolean>;
  text: string;
  /** This is said beside the title. */
  mark?: { text: string; kind: "guest" | "warning" };
  isStarterChanged: boolean;
  /** Says why the last check no longer holds. */
  outdated?: string;
  hints: string[];
  /** The solution, while it is open. */
  solution?: string;
  /** The room has to read a revealed solution, so on the presenter's slide it takes the place of the code. */
  isSolutionOnly: boolean;
}

function explainOutdated(check: ExerciseWork["check"], text: string, { spec }: ExerciseMarkup): string | undefined {
  if (check && check.testsDigest !== spec.testsDigest) return "The tests have changed since.";
  return check && check.text !== text ? "The code has changed since." : undefined;
}

function chooseMark({ guest, isAtRisk }: ShownWork, runsInBrowser: boolean): ExerciseDisplay["mark"] {
  if (guest)
    return { kind: "guest", text: guest.label + (runsInBrowser ? "" : ". A browser cannot run this language.") };
  return isAtRisk ? { kind: "warning", text: "This browser cannot store your work, so download it." } : undefined;
}

export function chooseDisplay(
  markup: ExerciseMarkup,
  work: ShownWork,
  state: ExerciseState,
  hasOthers: boolean,
): ExerciseDisplay {
  const { spec, node, starter, program } = markup;
  const { progress, obstacle } = state;
  const { edit, check, hints = 0 } = work.shown;
  const text = edit?.text ?? starter;
  const runtime = findRuntime(node.dataset.lang);
  const canRun = runtime !== "go" || /^func main\(/m.test(`${text}\n${program?.textContent}`);
  const offersServer = work.guest !== undefined && hasServer;
  const needsServer = offersServer && !runtime;
  const solution = state.revealed ?? (check || obstacle ? spec.solution : undefined);
  return {
    offers: {
      check: !needsServer || progress !== undefined,
      run: !needsServer && canRun,
      runOnServer: offersServer && canRun,
      checkOnServer: needsServer || (offersServer && (!canRun || obstacle !== undefined)),
      hint: hints < spec.hints.length,
      solution: solution !== undefined,
      edit: true,
      download: true,
      downloadAll: hasOthers,
      keep: true,
    },
    text,
    mark: chooseMark(work, runtime !== undefined),
    isStarterChanged: !work.guest && edit !== undefined && edit.base !== starter && text !== starter,
    progress,
    obstacle,
    check,
    outdated: progress || obstacle ? undefined : explainOutdated(check, text, markup),
    hints: spec.hints.slice(0, hints),
    solution: state.isSolutionOpen ? solution : undefined,
    isSolutionOnly: !isFollower && state.isSolutionOpen && state.revealed !== undefined,
  };
}
