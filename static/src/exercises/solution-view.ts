import { diffArrays } from "diff";
import { ChangedWords, type TextRange } from "../../../server/protocol/changed-words.ts";
import { importEditor } from "../code/editable-code.ts";
import { create } from "../dom.ts";

const MAX_CHANGED_LINES = 1000;
const signs = { added: "+", removed: "-", unchanged: " " };

/** Has the class of each character of each line, in the code and in the solution. */
type Colours = [before: string[][], after: string[][]];

function colour(text: string, classes: string[]): (Node | string)[] {
  const parts: (Node | string)[] = [];
  for (let from = 0, to = 1; from < text.length; to++) {
    if (to < text.length && classes[to] === classes[from]) continue;
    parts.push(classes[from] ? create("span", { class: classes[from] }, text.slice(from, to)) : text.slice(from, to));
    from = to;
  }
  return parts;
}

function createRow(kind: keyof typeof signs, text: string, classes: string[] = [], changed: TextRange[] = []) {
  const row = create("span", { class: `diff-${kind}` }, create("span", { class: "sign" }, signs[kind]));
  const slice = (from: number, to?: number) => colour(text.slice(from, to), classes.slice(from, to));
  let offset = 0;
  for (const { from, to } of changed) {
    row.append(...slice(offset, from), create(kind === "added" ? "ins" : "del", {}, text.slice(from, to)));
    offset = to;
  }
  row.append(...slice(offset));
  return row;
}

function createRows(before: string[], after: string[], [oldColours, newColours]: Colours): (HTMLElement | string)[] {
  const changes = diffArrays(before, after, { maxEditLength: MAX_CHANGED_LINES }) ?? [
    { removed: true, added: false, value: before },
    { removed: false, added: true, value: after },
  ];
  const words = new ChangedWords();
  let ranges: TextRange[][] = [];
  const rows = changes.flatMap(({ added, removed, value }, index) => {
    const next = changes[index + 1];
    if (!added) ranges = removed && next?.added ? words.find(value, next.value) : [];
    return value.map((text) => {
      const [old, fresh] = [added ? undefined : oldColours.shift(), removed ? undefined : newColours.shift()];
      return createRow(added ? "added" : removed ? "removed" : "unchanged", text, fresh ?? old, ranges.shift());
    });
  });
  return rows.flatMap((row, index) => (index ? ["\n", row] : row));
}

/** Shows what would turn the code into the solution, with the elements that the server makes for a `.diff`. */
export function createSolutionView(code: string, solution: string, language: string): HTMLElement[] {
  const [before = [], after = []] = [code, solution].map((text) =>
    text
      .trimEnd()
      .split("\n")
      .map((line) => line.trimEnd()),
  );
  if (before.join("\n") === after.join("\n")) return [create("p", {}, "This code is the same as the solution.")];
  const lines = create("code", {}, ...createRows(before, after, [[], []]));
  // The colours come from the editor's grammars. Without those, the difference stays plain.
  importEditor()
    .then(({ classifyCharacters: classify }) => Promise.all([classify(code, language), classify(solution, language)]))
    .then(
      (colours) => lines.replaceChildren(...createRows(before, after, colours)),
      () => {},
    );
  const pre = create("pre", { "data-ui": true, tabindex: 0 }, lines);
  return [
    create("p", {}, create("b", {}, "Solution"), " as changes to this code"),
    create("div", { class: "code diff" }, pre),
  ];
}
