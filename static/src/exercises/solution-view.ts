import { diffArrays } from "diff";
import { ChangedWords, type TextRange } from "../../../server/protocol/changed-words.ts";
import { create } from "../dom.ts";

const MAX_CHANGED_LINES = 1000;
const signs = { added: "+", removed: "-", unchanged: " " };

function createRow(kind: keyof typeof signs, text: string, changed: TextRange[] = []): HTMLElement {
  const row = create("span", { class: `diff-${kind}` }, create("span", { class: "sign" }, signs[kind]));
  let offset = 0;
  for (const { from, to } of changed) {
    row.append(text.slice(offset, from), create(kind === "added" ? "ins" : "del", {}, text.slice(from, to)));
    offset = to;
  }
  row.append(text.slice(offset));
  return row;
}

function createRows(before: string[], after: string[]): HTMLElement[] {
  const changes = diffArrays(before, after, { maxEditLength: MAX_CHANGED_LINES }) ?? [
    { removed: true, added: false, value: before },
    { removed: false, added: true, value: after },
  ];
  const words = new ChangedWords();
  let ranges: TextRange[][] = [];
  return changes.flatMap(({ added, removed, value }, index) => {
    const next = changes[index + 1];
    if (!added) ranges = removed && next?.added ? words.find(value, next.value) : [];
    return value.map((text) => createRow(added ? "added" : removed ? "removed" : "unchanged", text, ranges.shift()));
  });
}

/** Shows what would turn the code into the solution, with the elements that the server makes for a `.diff`. */
export function createSolutionView(code: string, solution: string): HTMLElement[] {
  const [before = [], after = []] = [code, solution].map((text) =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => line.trimEnd()),
  );
  if (before.join("\n") === after.join("\n")) return [create("p", {}, "This code is the same as the solution.")];
  const lines = create("code", {}, ...createRows(before, after).flatMap((row, index) => (index ? ["\n", row] : row)));
  const pre = create("pre", { "data-ui": true, tabindex: 0 }, lines);
  return [
    create("p", {}, create("b", {}, "Solution"), " as changes to this code"),
    create("div", { class: "code diff" }, pre),
  ];
}
