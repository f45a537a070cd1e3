/** An exercise's tests. Their imports name files as the starter would. */
export interface ExerciseTests {
  name: string;
  text: string;
}

/** What a page has of an exercise beside its starter, as JSON in `data-spec`. */
export interface ExerciseSpec {
  testsDigest: string;
  tests: ExerciseTests;
  hints: string[];
  /** Only a page for self-study has this. */
  solution?: string;
}

/** Code that is to be checked. */
export interface Attempt {
  language: string | undefined;
  /** The name of the starter's file, by which the tests import it. */
  name: string;
  program: string;
  /** The program as the author wrote it. */
  starter: string;
  tests: ExerciseTests;
  /** This random word starts each line in which a harness reports, so that nothing else passes for such a line. */
  token: string;
}

/** The program that runs the tests, and the files that it needs beside those of the exercise. */
export interface Harness {
  name: string;
  program: string;
  files: Record<string, string>;
}

export interface TestResult {
  name: string;
  passed: boolean;
  message?: string;
  expected?: string;
  got?: string;
}

/** One line of a harness's report. */
export type HarnessRecord = { start: string } | { skip: string } | TestResult | { done: true; error?: string };

export interface TestReport {
  passed: boolean;
  /** This is empty when the code did not even load. */
  tests: TestResult[];
  /** Says why the tests did not run, or not to their end. */
  error?: string;
  /** What the code itself has printed. */
  output?: string;
}

/** Stands between the name of a suite and that of a test in it. */
export const NAME_SEPARATOR = " › ";

/** What someone has done in one exercise. Browsers store this, so a change to it needs a new version in `work-store.ts`. */
export interface ExerciseWork {
  /** The edited lines, and the starter's lines that they were made from. */
  edit?: { text: string; base: string };
  /** How many hints are showing. */
  hints?: number;
  /** The last check, the lines that were checked, and the tests that checked them. */
  check?: { text: string; testsDigest?: string; report: TestReport };
}
