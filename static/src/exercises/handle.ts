// This is what other scripts see of a page's exercises, through `findFeature<ExercisesFeature>("exercises")`.
import type { Emitter } from "../emitter.ts";

export interface ExerciseResult {
  passed: boolean;
  /** This is empty when the code did not even load. */
  tests: { name: string; passed: boolean }[];
}

/** Code that a learner has offered. The label says whose it is. */
export interface GuestCode {
  code: string;
  label: string;
}

/** An id has the same handle for as long as the page is open, whatever saves do to its element. */
export interface ExerciseHandle {
  readonly id: string;
  /** A save may replace this, so do not keep it. */
  readonly element: HTMLElement;
  /** This stands in the row of buttons, and keeps what is put into it. */
  readonly actions: HTMLElement;
  /** The result of the last Check of this browser's own code. It outlasts a reload. */
  readonly lastResult: ExerciseResult | undefined;
  /** Fires after each Check of the own code in this window, unless it was stopped or could not be run. */
  readonly checked: Emitter<ExerciseResult>;
  /** Returns the shown lines of the own code, even while a guest's is showing. */
  code(): string;
  /** Shows the solution as a difference from the code, or takes it away. */
  setSolution(text: string | undefined): void;
  /** Shows a guest's code in place of the own. It is not stored, and runs on the server only when that is asked for. */
  showGuestCode(guest: GuestCode | undefined): void;
}

export interface ExercisesFeature {
  /** Lists the exercises that are on the page now. There are none until the page's main script has run. */
  list(): ExerciseHandle[];
  /** Fires once the exercises are first there, and after each live update. */
  readonly changed: Emitter<void>;
}
