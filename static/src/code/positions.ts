/** A place in a program that a message names. */
export interface Position {
  /** Where the message names it. */
  from: number;
  to: number;
  line: number;
  column: number;
}

/** `x.go:3:7`, Python's `x.py", line 3` and the shell's `x.sh: line 3`. */
const position = /([\p{L}\p{N}_.+-]{1,80})(?::|",\sline\s|:\sline\s)(\d+)(?::(\d+))?/gu;
const LONGEST_MESSAGE = 2000;

/** The line of the program before the first of the file with this name, or undefined if it is another's. */
function offsetOf(name: string, program: string, file: string): number | undefined {
  const marker = program.split("\n").findIndex((line) => /^-- (?:.*\/)?(.+) --$/.exec(line)?.[1] === name);
  if (marker >= 0) return marker + 1;
  // The sandbox may change the extension, add or drop `_test`, or call the file `prog`.
  const stem = (path: string) => path.replace(/^.*\/|(_test)?\.\w+$/g, "");
  return ["prog", stem(file)].includes(stem(name)) ? 0 : undefined;
}

/** The places in the program that a line of a compiler's or a runtime's message names. */
export function findPositions(message: string, program: string, file = ""): Position[] {
  return Array.from(message.slice(0, LONGEST_MESSAGE).matchAll(position)).flatMap((match) => {
    const [whole, name = "", line, column = 1] = match;
    const offset = name.includes(".") ? offsetOf(name, program, file) : undefined;
    if (offset === undefined) return [];
    return { from: match.index, to: match.index + whole.length, line: Number(line) + offset, column: Number(column) };
  });
}
