import type { Excerpt } from "../text/excerpt.ts";
import { findVerbatimLines } from "../verbatim.ts";

/** The source of a pattern for the keys that a slip of the fingers makes of `draft`. */
export const misspeltDraft = "darft|drfat|dratf|drft|draf|drafts";

const draftSetting = /^["']?draft["']?\s*[:=：]\s*["']?(true|yes|on|1)["']?\s*(#.*)?$/i;
/** Hugo also takes its settings as a JSON object at the top of the file. */
const jsonSettings = /^\s*\{\s*".*?(\n\}|\}\n)/s;
/** A listing reads only the start of a file, and must come to the same answer as the page. */
const MAX_CHARACTERS = 5000;
/** Past this many lines, the search ends at the first section. */
const MIN_LINES = 30;

/** Finds a `draft: true` near the top of a text that is outside the settings, and is not part of any code. */
export function findMisplacedDraft(text: Excerpt): Excerpt | undefined {
  const json = jsonSettings.exec(text.text.slice(0, MAX_CHARACTERS))?.[0] ?? "";
  const inJson = /"draft"\s*:\s*true/i.exec(json);
  if (inJson) return text.slice(inJson.index, inJson.index + inJson[0].length);
  if (!/^["']?draft/im.test(text.text.slice(0, MAX_CHARACTERS))) return undefined;
  const lines = text.slice(0, Math.min(MAX_CHARACTERS, text.text.length)).lines();
  const verbatim = findVerbatimLines(lines.map((line) => line.text));
  const firstSection = lines.findIndex((line) => /^(##+|\*+)\s/.test(line.text));
  const isCode = (index: number) => (verbatim.get(index) ?? "comment") !== "comment";
  return lines
    .slice(0, firstSection < 0 ? undefined : Math.max(MIN_LINES, firstSection))
    .find((line, index) => draftSetting.test(line.text) && !isCode(index));
}
