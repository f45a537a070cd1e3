import { type Node, parse } from "acorn";
import { simple } from "acorn-walk";

/** The preview defines this function, which throws when one task has gone on for too long. */
export const GUARD = "__presentGuard";

/**
 * Puts a call of the guard into each loop of a script. A preview may share its thread with the page, so an endless loop
 * would freeze both, and while someone types `i++` there is one. A script that cannot be parsed is left to the browser.
 */
export function guardLoops(source: string, isModule = false): string {
  const insertions: [at: number, text: string][] = [];
  const guard = ({ body }: { body: Node }) => insertions.push([body.start, `{${GUARD}();`], [body.end, "}"]);
  try {
    const tree = parse(source, {
      ecmaVersion: "latest",
      sourceType: isModule ? "module" : "script",
      allowReturnOutsideFunction: true,
    });
    simple(tree, { WhileStatement: guard, DoWhileStatement: guard, ForStatement: guard, ForOfStatement: guard });
  } catch {
    return source;
  }
  return insertions
    .sort(([one], [other]) => other - one)
    .reduce((text, [at, inserted]) => text.slice(0, at) + inserted + text.slice(at), source);
}
