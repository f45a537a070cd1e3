import { digestTests, type ExerciseCode, identifyExercises } from "../../deck/exercises.ts";
import { nameOf } from "../../deck/paths.ts";
import type { ExerciseSpec } from "../../protocol/exercises/types.ts";
import { element, escapeHtml } from "../html/elements.ts";
import type { RenderContext } from "./context.ts";

/** Puts the listing of an exercise's starter into the element from which the page's script makes the rest. */
export function exerciseHtml(code: ExerciseCode, listing: string, { deck, options }: RenderContext): string {
  const { tests, hints, solution } = code.exercise;
  const spec: ExerciseSpec = {
    tests,
    testsDigest: digestTests(code),
    hints,
    solution: options.isSelfStudy ? solution?.shown : undefined,
  };
  const attributes = {
    class: "exercise",
    "data-exercise": identifyExercises(deck).get(code),
    "data-spec": options.play && JSON.stringify(spec),
  };
  const title = `${element("b", {}, "Exercise")} ${escapeHtml(nameOf(code.file))}`;
  return element("div", attributes, element("p", { class: "exercise-title" }, title) + listing);
}
