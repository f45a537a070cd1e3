import { diffArrays } from "diff";

/** `3-5 8` is `[3, 4, 5, 8]`. */
function expand(spans: string): number[] {
  return Array.from(spans.matchAll(/(\d+)(?:-(\d+))?/g)).flatMap(([, from, to = from]) =>
    Array.from({ length: Number(to) - Number(from) + 1 }, (_, step) => Number(from) + step),
  );
}

/** For each edited line, the index of the original line that it is or replaces. A line that was added has none. */
function align(original: string[], edited: string[]): (number | undefined)[] {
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

/** A text of the shown lines, set into its program. */
export interface Assembled {
  program: string;
  /** For each shown line: its number in the program, and the index of the original shown line that it stands for. */
  lines: { number: number; origin: number | undefined }[];
}

/** A program of which only some lines are shown. Hidden lines may stand before, between and after them. */
export class Source {
  readonly original: string;
  private readonly program: string;
  private readonly numbers: number[];

  /** `shown` lists the program's lines that `original` holds. Without a program, all lines are shown. */
  constructor(original: string, program = original, shown = `1-${original.split("\n").length}`) {
    this.original = original;
    this.program = program;
    this.numbers = expand(shown);
  }

  /** Null is the original, whose program stays the same to the byte, so that its build is found in the cache. */
  assemble(text: string | null): Assembled {
    const { numbers } = this;
    if (text === null) return { program: this.program, lines: numbers.map((number, origin) => ({ number, origin })) };
    const whole = this.program.split("\n");
    const edited = text.split("\n");
    const isShown = new Set(numbers);
    const result: string[] = [];
    let passed = 0;
    const addHiddenBefore = (number = 0) => {
      for (; passed < number - 1; passed++) if (!isShown.has(passed + 1)) result.push(whole[passed] ?? "");
    };
    addHiddenBefore(numbers[0]);
    const lines = align(this.original.split("\n"), edited).map((origin, index) => {
      if (origin !== undefined) addHiddenBefore(numbers[origin]);
      return { number: result.push(edited[index] ?? ""), origin };
    });
    addHiddenBefore(whole.length + 1);
    return { program: result.join("\n"), lines };
  }
}
