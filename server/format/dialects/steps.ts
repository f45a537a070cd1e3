import { createGeneratedLine, type DialectLine, isBlank, listItem } from "./lines.ts";

/** Puts a `.pause` above each chosen line. A pause splits a numbered list, so such items get explicit numbers. */
export function insertPauses(
  rows: readonly DialectLine[],
  pausesAt: (row: DialectLine, index: number) => boolean,
): DialectLine[] {
  let number: number | undefined;
  return rows.flatMap((row, index) => {
    const [, indent, marker = ""] = (row.kind === "text" && listItem.exec(row.text)) || [];
    if (indent === "" && /\d/.test(marker)) number = number === undefined ? Number.parseInt(marker, 10) : number + 1;
    else if (row.kind !== "generated" && !isBlank(row) && /^\S/.test(row.text)) number = undefined;
    if (!pausesAt(row, index)) return [row];
    const text = indent === "" && number !== undefined ? row.text.replace(/^\d+/, String(number)) : row.text;
    // A pause ends a block of HTML, and an indented tag after it would be read as code.
    return [createGeneratedLine(".pause", row), { ...row, text: text.replace(/^\s+(?=<)/, "") }];
  });
}

/** Writes a fence's options from highlight steps such as `1-2|3|all`. Without steps, nothing is highlighted. */
export function formatFenceOptions(language: string, steps: string | undefined, numbers: boolean): string {
  const lines = steps?.split("|").map((step) => (/\d/.test(step) ? step.replace(/\s/g, "") : ""));
  return [language, lines?.some(Boolean) && `{${lines.join("|")}}`, numbers && "numbers"].filter(Boolean).join(" ");
}

/** Rewrites what follows the backquotes of each fence. */
export function rewriteFenceInfo(
  rows: readonly DialectLine[],
  rewrite: (info: string, row: DialectLine) => string,
): DialectLine[] {
  return rows.map((row) => {
    const [, opening, info = ""] = (row.kind === "fence" && /^(.*?(?:`{3,}|~{3,}))(.*)$/.exec(row.text)) || [];
    return opening ? { ...row, text: opening + rewrite(info.trim(), row) } : row;
  });
}
