import { PAUSE_MARKER } from "../extensions/list-pauses.ts";
import type { SourceLine } from "../lines.ts";
import type { ParseState } from "../state.ts";

const listItem = /^ {0,3}([-*+]|\d+[.)])\s/;

/**
 * Replaces a `.pause` above an indented line of a Markdown list with a marker in the text. It runs before `lex-body`,
 * where a command would end the list and the items below it would lose their nesting.
 */
export function inlineListPauses(state: ParseState): void {
  const mayHaveOne = state.syntax === "markdown" && state.text.text.includes(".pause");
  state.bodyLines = mayHaveOne ? replacePauses(state.parts.body) : state.parts.body;
}

function replacePauses(lines: readonly SourceLine[]): SourceLine[] {
  const result: SourceLine[] = [];
  lines.forEach((line, index) => {
    const isPause = line.kind === "command" && line.source.text.trimEnd() === ".pause";
    let next = index + 1;
    while (isPause && lines[next]?.kind === "blank") next++;
    const indent = isPause && /^(?: {2,}|\t+)(?=\S)/.exec(lines[next]?.source.text ?? "")?.[0];
    const isInList = indent && isWithinList(result, index);
    result.push(isInList ? { kind: "text", source: line.source.trimEnd().withText(indent + PAUSE_MARKER) } : line);
  });
  return result;
}

function isWithinList(lines: readonly SourceLine[], index: number): boolean {
  for (let at = index - 1, line = lines[at]; line; line = lines[--at]) {
    if (line.kind === "blank") continue;
    if (line.kind !== "text") return false;
    if (listItem.test(line.source.text)) return true;
    if (!/^\s/.test(line.source.text)) return false;
  }
  return false;
}
