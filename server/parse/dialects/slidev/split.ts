import type { SettingValues } from "../../header/front-matter.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { maskCode } from "../scan.ts";
import { parseLooseYaml } from "../values.ts";

export interface SlideSource {
  /** The slide with its front matter. */
  whole: Excerpt;
  content: Excerpt;
  values: SettingValues;
  /** The front matter could not be read. Slidev shows nothing of it either. */
  hasBadValues?: boolean;
}

const frontMatter = /^---.*\n((?:.*\n)*?)---[^\S\n]*(?=\n|$)/;
const yamlFence = /^\s*```ya?ml([\s\S]*?)```/;
const hidingValues = /^---.*\n(?:(?!---).+\n)*?(?:hide|disabled): *true/;
const fenceStart = /^(\s*)(`{3,}(?!.*`)|~{3,})/;

function readSlide(whole: Excerpt): SlideSource {
  const [block = "", yaml = ""] = frontMatter.exec(whole.text) ?? yamlFence.exec(whole.text) ?? [];
  const values = parseLooseYaml(yaml);
  // A typo in one setting must not put a hidden slide on show.
  const fallback = /^(hide|disabled): *true/m.test(yaml) || hidingValues.test(whole.text) ? { hide: true } : {};
  const hasBadValues = !values && /^\s*[^#\s]/m.test(yaml);
  return { whole, content: whole.slice(block.length), values: values ?? fallback, hasBadValues };
}

/**
 * Returns the index of the line that closes a fence. It returns -1 if a fence on a later slide opens first, since a
 * forgotten end would otherwise show the notes between the two as code.
 */
function findFenceEnd(lines: readonly string[], start: number, indent: string, marker: string): number {
  const fence = new RegExp(`^${/^ {0,3}$/.test(indent) ? " {0,3}" : indent}${marker}+(.*)`);
  let passedSeparator = false;
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const info = fence.exec(line)?.[1]?.trim();
    if (info === "") return index;
    if (info && passedSeparator) return -1;
    passedSeparator ||= line.startsWith("---");
  }
  return -1;
}

function endsInComment(line: string, startsInComment: boolean): boolean {
  const last = (startsInComment ? line : maskCode(line)).match(/<!--|-->/g)?.at(-1);
  return last ? last === "<!--" : startsInComment;
}

/**
 * Cuts a file into slides as Slidev does. Any line that starts with `---` ends a slide, and it also opens the next
 * slide's front matter unless a blank line follows.
 */
export function splitSlides(file: Excerpt): SlideSource[] {
  const lines = file.text.split("\n");
  const offsets = [0];
  for (const line of lines) offsets.push((offsets.at(-1) ?? 0) + line.length + 1);
  const slides: SlideSource[] = [];

  let [start, isInComment] = [0, false];
  const endSlide = (end: number) => {
    if (end > start) slides.push(readSlide(file.slice(offsets[start] ?? 0, (offsets[end] ?? 0) - 1)));
  };
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const [opening, indent = "", marker = ""] = (!isInComment && fenceStart.exec(line)) || [];
    if (opening) {
      index = Math.max(index, findFenceEnd(lines, index, indent, marker));
    } else if (isInComment || !line.startsWith("---")) isInComment = endsInComment(line, isInComment);
    else {
      endSlide(index);
      const opensValues = line[3] !== "-" && lines[index + 1]?.trim();
      start = opensValues ? index : index + 1;
      if (!opensValues) continue;
      do index++;
      while (index < lines.length && lines[index]?.trimEnd() !== "---");
      // Settings that were left open must not take the line that opens those of a hidden slide.
      if (hidingValues.test(lines.slice(index, index + 40).join("\n"))) index--;
    }
  }
  endSlide(lines.length);
  return slides;
}
