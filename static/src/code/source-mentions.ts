/** A line and column of a program that a message mentions. */
export interface SourceMention {
  /** The offsets in the message at which the mention starts and ends. */
  from: number;
  to: number;
  line: number;
  column: number;
}

/** Matches `x.go:3:7`, Python's `x.py", line 3` and the shell's `x.sh: line 3`. */
const locationPattern = /([\p{L}\p{N}_.+-]{1,80})(?::|",\sline\s|:\sline\s)(\d+)(?::(\d+))?/gu;
const MAX_MESSAGE_LENGTH = 2000;

/**
 * Returns how many lines of the program come before the named file, or undefined if the file is not part of the
 * program.
 */
function findFileOffset(name: string, program: string, file: string): number | undefined {
  const marker = program.split("\n").findIndex((line) => /^-- (?:.*\/)?(.+) --$/.exec(line)?.[1] === name);
  if (marker >= 0) return marker + 1;
  // The sandbox may change the extension, add or drop `_test`, or call the file `prog`.
  const stem = (path: string) => path.replace(/^.*\/|(_test)?\.\w+$/g, "");
  return ["prog", stem(file)].includes(stem(name)) ? 0 : undefined;
}

/** Finds the source locations that one line of a compiler's or a runtime's output mentions. */
export function findSourceMentions(message: string, program: string, file = ""): SourceMention[] {
  return Array.from(message.slice(0, MAX_MESSAGE_LENGTH).matchAll(locationPattern)).flatMap((match) => {
    const [whole, name = "", line, column = 1] = match;
    const offset = name.includes(".") ? findFileOffset(name, program, file) : undefined;
    if (offset === undefined) return [];
    return { from: match.index, to: match.index + whole.length, line: Number(line) + offset, column: Number(column) };
  });
}
