import { createGeneratedLine, type DialectLine, isBlank, listItem } from "./lines.ts";

/** Puts a `.pause` above each chosen line. A pause splits a numbered list, so such items get explicit numbers. */
export function insertPauses(
  lines: readonly DialectLine[],
  pausesAt: (line: DialectLine, index: number) => boolean,
): DialectLine[] {
  let number: number | undefined;
  return lines.flatMap((line, index) => {
    const [, indent, marker = ""] = (line.kind === "text" && listItem.exec(line.text)) || [];
    if (indent === "" && /\d/.test(marker)) number = number === undefined ? Number.parseInt(marker, 10) : number + 1;
    else if (line.kind !== "generated" && !isBlank(line) && /^\S/.test(line.text)) number = undefined;
    if (!pausesAt(line, index)) return [line];
    const text = indent === "" && number !== undefined ? line.text.replace(/^\d+/, String(number)) : line.text;
    // A pause ends a block of HTML, and an indented tag after it would be read as code.
    return [createGeneratedLine(".pause", line), { ...line, text: text.replace(/^\s+(?=<)/, "") }];
  });
}

/** Writes a fence's options from highlight steps such as `1-2|3|all`. Without steps, nothing is highlighted. */
export function formatFenceOptions(language: string, steps: string | undefined, numbers: boolean): string {
  const ranges = steps?.split("|").map((step) => (/\d/.test(step) ? step.replace(/\s/g, "") : ""));
  return [language, ranges?.some(Boolean) && `{${ranges.join("|")}}`, numbers && "numbers"].filter(Boolean).join(" ");
}

/** Rewrites what follows the backquotes of each fence. */
export function rewriteFenceInfo(
  lines: readonly DialectLine[],
  rewrite: (info: string, line: DialectLine) => string,
): DialectLine[] {
  return lines.map((line) => {
    const [, opening, info = ""] = (line.kind === "fence" && /^(.*?(?:`{3,}|~{3,}))(.*)$/.exec(line.text)) || [];
    return opening ? { ...line, text: opening + rewrite(info.trim(), line) } : line;
  });
}
