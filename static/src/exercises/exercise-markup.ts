import type { ExerciseSpec } from "../../../server/protocol/exercises/types.ts";
import type { CodeMarkup } from "../code/find-code.ts";
import { SnippetSource } from "../code/snippet-source.ts";

/** What the server renders for an exercise. */
export interface ExerciseMarkup extends CodeMarkup {
  id: string;
  element: HTMLElement;
  spec: ExerciseSpec;
  /** The starter's shown lines. */
  starter: string;
}

export function readExercise(markup: CodeMarkup): ExerciseMarkup | undefined {
  const element = markup.node.parentElement;
  const { exercise: id, spec } = element?.dataset ?? {};
  if (!element || !id || !spec) return undefined;
  return { ...markup, id, element, spec: JSON.parse(spec), starter: markup.pre.textContent ?? "" };
}

/** Returns the whole file, with these lines in place of the starter's shown ones. */
export function assembleFile({ starter, program, node }: ExerciseMarkup, text: string): string {
  return new SnippetSource(starter, program?.textContent ?? "", node.dataset.lines).assemble(
    text === starter ? null : text,
  ).program;
}
