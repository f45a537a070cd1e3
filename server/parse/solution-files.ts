import { folderOf, joinPath } from "../deck/paths.ts";
import { splitWords } from "./commands/command.ts";
import { exerciseFlags } from "./commands/exercise.ts";
import type { SourceLine } from "./lines.ts";

const looksLikeExercise = /^[\s/#:]*(?:\.exercise\s|\.\w+\s.*-solution\b)/;

/**
 * Lists the paths of the files that a document names as solutions. It reads the lines and not the exercises, so that a
 * solution stays private while its line has a typo, is commented out, or stands on a skipped slide.
 */
export function listSolutionFiles(lines: readonly SourceLine[], document: string): string[] {
  return lines
    .filter(({ source }) => looksLikeExercise.test(source.text))
    .flatMap(({ source }) => {
      const words = splitWords(source).flatMap(({ text }) => (text.startsWith("-") ? text.split("=") : text));
      const mayMeanSolution = (flag = "") =>
        /^[-–—]*solution$/.test(flag) || (/^[-–—]/.test(flag) && !exerciseFlags.includes(flag));
      return words.filter((_, index) => mayMeanSolution(words[index - 1]));
    })
    .map((name) => joinPath(folderOf(document), name.replaceAll("\\", "/").replaceAll('"', "")));
}
