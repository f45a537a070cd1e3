import { createHash } from "node:crypto";
import type { Deck } from "./deck.ts";
import type { Code, Exercise } from "./nodes.ts";
import { nameOf } from "./paths.ts";
import { inlineText } from "./plain-text.ts";
import { slidesOf } from "./slides.ts";
import { findAll, type NodeTree } from "./walk.ts";

export type ExerciseCode = Code & { exercise: Exercise; file: string; program: string };

export interface ListedExercise {
  /** It has at most 100 characters, is unique in the document, and stays the same across saves. */
  id: string;
  /** This is for people: the title of its slide, or the name of its starter. */
  name: string;
  /** The index in `slidesOf(deck)`. */
  slide: number;
  /** The text to compare with the lines that the learner sees. */
  solution: string;
  testsDigest: string;
}

/** This leaves room for a count. */
const MAX_PATH_LENGTH = 90;

export function isExercise(code: Code): code is ExerciseCode {
  return code.exercise !== undefined;
}

export function findExercises(tree: NodeTree): ExerciseCode[] {
  return findAll(tree, "code").filter(isExercise);
}

const digestOf = (text: string) => createHash("sha256").update(text).digest("hex").slice(0, 12);

/** A result holds only for the tests that gave it, which this tells from those of another save. */
export function digestTests({ exercise }: ExerciseCode): string {
  return digestOf(exercise.tests.text);
}

function shortenPath(path: string): string {
  if (path.length <= MAX_PATH_LENGTH) return path;
  const digest = digestOf(path);
  return `${digest}${path.slice(digest.length - MAX_PATH_LENGTH).replace(/^[\udc00-\udfff]/, "")}`;
}

/** Gives each exercise its id, which is its starter's path, with a count if an earlier exercise has that too. */
export function identifyExercises(deck: Deck): Map<ExerciseCode, string> {
  const taken = new Set<string>();
  const identify = (code: ExerciseCode) => {
    const path = shortenPath(code.file);
    let id = path;
    for (let count = 2; taken.has(id); count++) id = `${path}#${count}`;
    taken.add(id);
    return [code, id] as const;
  };
  return new Map(findExercises(deck).map(identify));
}

/** Lists a document's exercises in the order of its slides. */
export function listExercises(deck: Deck): ListedExercise[] {
  const ids = identifyExercises(deck);
  return (ids.size === 0 ? [] : slidesOf(deck)).flatMap(({ section, body }, slide) => {
    const [title, exercises] = [inlineText(section?.title ?? []), findExercises(body)];
    return exercises.map((code) => {
      const file = nameOf(code.file);
      const name = !title ? file : exercises.length > 1 ? `${title} (${file})` : title;
      const solution = code.exercise.solution?.shown ?? "";
      return { id: ids.get(code) ?? "", name, slide, solution, testsDigest: digestTests(code) };
    });
  });
}
