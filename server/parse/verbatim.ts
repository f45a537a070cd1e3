type VerbatimKind = "fence" | "script" | "pre" | "comment";

const fenceLine = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})(.*)$/;
const rawTag = /^ {0,3}<(script|style|pre)[\s>]/i;
const mayOpen = /^ {0,3}[`~<]/;
const slideHeading = /^##( |$)/;

/**
 * Finds the Markdown lines inside a code fence, a raw element or an HTML comment, by index. An unclosed one contains
 * no lines, because it would otherwise put every later speaker note on the screen.
 */
export function findVerbatimLines(lines: readonly string[]): Map<number, VerbatimKind> {
  const kinds = new Map<number, VerbatimKind>();
  const neverClosed = new Set<string>();
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (!mayOpen.test(line)) continue;
    if (line.startsWith("<!--") && !neverClosed.has("<!--")) {
      const end = findLineWith(lines, index, "-->");
      if (end === lines.length) neverClosed.add("<!--");
      // The `-->` must end its line, so that an arrow in a later diagram does not close the comment.
      if (end === index || !/^(?:(?!-->).)*-->\s*$/.test(lines[end] ?? "")) continue;
      for (let at = index; at <= end; at++) kinds.set(at, "comment");
      index = end;
      continue;
    }
    const fence = fenceLine.exec(line)?.[1];
    const opener = fence ?? rawTag.exec(line)?.[1]?.toLowerCase();
    if (!opener || neverClosed.has(opener)) continue;
    const end = fence ? findFenceEnd(lines, index, fence) : findLineWith(lines, index, `</${opener}>`);
    if (end === lines.length) neverClosed.add(opener);
    if (end === undefined || end === lines.length) continue;
    const kind = fence ? "fence" : opener === "pre" ? "pre" : "script";
    while (index < end) kinds.set(++index, kind);
  }
  return kinds;
}

/**
 * Returns the index of the closing fence. It returns undefined if a fence on a later slide opens a new block first,
 * because the author then forgot to close this one.
 */
function findFenceEnd(lines: readonly string[], start: number, opener: string): number | undefined {
  let passedHeading = false;
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const fence = fenceLine.exec(line);
    if (fence?.[1]?.startsWith(opener)) {
      if (!fence[2]?.trim()) return index;
      if (passedHeading) return undefined;
    }
    passedHeading ||= slideHeading.test(line);
  }
  return lines.length;
}

function findLineWith(lines: readonly string[], start: number, closer: string): number {
  let index = start;
  while (index < lines.length && !lines[index]?.toLowerCase().includes(closer)) index++;
  return index;
}
