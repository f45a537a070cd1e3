import { diffArrays } from "diff";

/** Expands line ranges: `3-5 8` becomes `[3, 4, 5, 8]`. */
function expandRanges(spans: string): number[] {
  return Array.from(spans.matchAll(/(\d+)(?:-(\d+))?/g)).flatMap(([, from, to = from]) =>
    Array.from({ length: Number(to) - Number(from) + 1 }, (_, step) => Number(from) + step),
  );
}

/**
 * Returns, for each edited line, the index of the original line that it keeps or replaces. An added line gets
 * undefined.
 */
function alignLines(original: string[], edited: string[]): (number | undefined)[] {
  const origins: (number | undefined)[] = [];
  let next = 0;
  let replaced: number[] = [];
  for (const { added, removed, value } of diffArrays(original, edited)) {
    const indexes = added ? [] : value.map(() => next++);
    if (!removed) origins.push(...(added ? value.map((_, index) => replaced[index]) : indexes));
    replaced = removed ? indexes : [];
  }
  return origins;
}

/** The whole program that results from merging the shown lines with the hidden ones. */
export interface AssembledProgram {
  program: string;
  /**
   * Holds, for each shown line, its number in the program and the index of the original shown line that it stands for.
   */
  lines: { number: number; origin: number | undefined }[];
}

/** A program of which only some lines are shown. Hidden lines may stand before, between and after them. */
export class SnippetSource {
  readonly original: string;
  private readonly program: string;
  private readonly numbers: number[];

  /** `shown` lists the program's lines that `original` holds. Without a program, all lines are shown. */
  constructor(original: string, program = original, shown = `1-${original.split("\n").length}`) {
    this.original = original;
    this.program = program;
    this.numbers = expandRanges(shown);
  }

  /**
   * Merges edited text into the program. Null stands for the original, which is returned byte for byte so that its
   * cached build is found.
   */
  assemble(text: string | null): AssembledProgram {
    const { numbers } = this;
    if (text === null) return { program: this.program, lines: numbers.map((number, origin) => ({ number, origin })) };
    const programLines = this.program.split("\n");
    const edited = text.split("\n");
    const isShown = new Set(numbers);
    const result: string[] = [];
    let copied = 0;
    const addHiddenBefore = (number = 0) => {
      for (; copied < number - 1; copied++) if (!isShown.has(copied + 1)) result.push(programLines[copied] ?? "");
    };
    addHiddenBefore(numbers[0]);
    const lines = alignLines(this.original.split("\n"), edited).map((origin, index) => {
      if (origin !== undefined) addHiddenBefore(numbers[origin]);
      return { number: result.push(edited[index] ?? ""), origin };
    });
    addHiddenBefore(programLines.length + 1);
    return { program: result.join("\n"), lines };
  }
}
