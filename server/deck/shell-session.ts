import type { Code } from "./nodes.ts";

/** A line on which something was typed. A line that continues a command may have no prompt. */
export interface TypedLine {
  prompt: string;
  startsCommand: boolean;
}

const usualPrompt = /^(?:\([\w.-]+\) )?(?:\[?[\w.-]+@[\w.-]+[: ][^$#%]{0,80}[$#%]|(?:~[\w./-]* ?)?[$❯])(?: |$)/;
/** Output often starts with these too, so they count only in a session that has no usual prompt. */
const otherPrompt = /^(?:[%#>]|(?:PS )?[A-Z]:\\[^>]{0,80}>|PS>)(?: |$)/;
const hereDocument = /(?<!<)<<-? ?(['"]?)([A-Za-z_]\w*)\1/;

export function isShellSession({ language = "" }: Code): boolean {
  return /^(console|shell-session|sh-session)$/i.test(language);
}

/** A session that was copied from a web page or a chat may have no-break spaces, which no shell takes for spaces. */
export function withPlainSpaces(text: string): string {
  return text.replaceAll("\u00a0", " ");
}

/** Tells the commands of a session from their output. A line of output is undefined in the result. */
export function findTypedLines(written: readonly string[]): (TypedLine | undefined)[] {
  const lines = written.map(withPlainSpaces);
  const pattern = lines.some((line) => usualPrompt.test(line)) ? usualPrompt : otherPrompt;
  let isContinued = false;
  let terminator: string | undefined;
  return lines.map((line, index) => {
    const startsCommand = !isContinued && terminator === undefined;
    const prompt = startsCommand ? pattern.exec(line)?.[0] : (/^> /.exec(line)?.[0] ?? "");
    if (prompt === undefined) return undefined;
    const ends = (text: string, word: string | undefined) => text.replace(/^> /, "").trim() === word;
    if (terminator === undefined) {
      const word = hereDocument.exec(line)?.[2];
      if (word && lines.slice(index + 1, index + 200).some((later) => ends(later, word))) terminator = word;
      isContinued = line.trimEnd().endsWith("\\");
    } else if (ends(line, terminator)) terminator = undefined;
    return { prompt, startsCommand };
  });
}
