import type { Addition } from "../markdown/addition.ts";
import type { Line } from "../scan.ts";

/** Stands for `.pause` in Markdown text. It is a private-use character, so that no author's text is taken for it. */
const PAUSE = "\uE001";
const listItem = /^ {0,3}([-*+]|\d+[.)])\s/;

function isWithinList(lines: readonly Line[], index: number): boolean {
  for (let at = index - 1, line = lines[at]; line; line = lines[--at]) {
    if (line.kind === "blank") continue;
    if (line.kind !== "text") return false;
    if (listItem.test(line.source.text)) return true;
    if (!/^\s/.test(line.source.text)) return false;
  }
  return false;
}

/** A command ends a list. So that the items below stay nested, a `.pause` above an indented line joins the text. */
export function foldListPauses(lines: readonly Line[]): Line[] {
  const folded: Line[] = [];
  lines.forEach((line, index) => {
    const isPause = line.kind === "command" && line.source.text.trimEnd() === ".pause";
    let next = index + 1;
    while (isPause && lines[next]?.kind === "blank") next++;
    const indent = isPause && /^(?: {2,}|\t+)(?=\S)/.exec(lines[next]?.source.text ?? "")?.[0];
    const joins = indent && isWithinList(folded, index);
    folded.push(joins ? { kind: "text", source: line.source.trimEnd().rewritten(indent + PAUSE) } : line);
  });
  return folded;
}

export const listPauses: Addition = {
  name: "pauses in lists",
  trigger: /^\.pause\s*\n[ \t]/m,
  setup: () => ({
    block: {
      pattern: new RegExp(`[ \\t]*${PAUSE}\\n?`),
      interrupts: true,
      build: ({ source }) => [{ type: "pause", range: source.trim().range }],
    },
  }),
};
