import { findStartTags } from "../../deck/html-tags.ts";
import type { Html } from "../../deck/nodes.ts";
import { blockTags } from "../../parse/dialects/html-names.ts";
import { attributesOfTag, PAUSE, type Pauses } from "./pauses.ts";

const toReference = (character: string) => `&#${character.charCodeAt(0)};`;

/** Removes the attributes that only the stage of another tool's deck understands, and the spans that only held them. */
export function removeStepAttributes(html: string): string {
  return html
    .replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(/\s+data-(step-[a-z]+|mark|fragment-index)="[^"]*"/g, ""))
    .replace(/<span( hidden="")?><\/span>/g, "");
}

/** Writes HTML as one block, in which no line can be read as Markdown, a command or a note. */
function formatBlock(html: string): string[] {
  // An element that stayed open would take in the slides after it.
  const joined = html.replace(
    /(<(pre|textarea)\b.*?)(<\/\2>|$)/gis,
    (_, content: string, name: string) => `${content.replace(/(?<=>[^<]*)\n/g, toReference)}</${name}>`,
  );
  const startsBlock = blockTags.has(/^\s*<\/?([\w-]+)/.exec(joined)?.[1]?.toLowerCase() ?? "");
  // Without such a tag at its start it is a paragraph, and Markdown would act on the text between its tags.
  const inert = startsBlock
    ? joined
    : joined.replace(/<[^<>]*>|[*_`[\]\\$~^|{]/g, (part) => (part.length > 1 ? part : toReference(part)));
  const lines = inert.split("\n").filter((line) => line.trim());
  const indent = lines.slice(1).reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  const kept = startsBlock ? lines.map((line, index) => (index ? line.slice(indent) : line.trim())) : [lines.join(" ")];
  return kept
    .map((line) => (startsBlock ? line.trimEnd() : line.trim()).replace(/^[.:#/`~+>-]|(?<=^\d+)[.)]/, toReference))
    .filter(Boolean);
}

/** Writes a block of raw HTML, with a pause before each element that comes with a step. */
export function writeRawHtml({ value, range }: Html, pauses: Pauses | undefined): string[][] {
  const starts = findStartTags(value).filter((tag) => pauses?.precedes(attributesOfTag(tag), range));
  const offsets = [0, ...starts.map(({ start }) => start)];
  return offsets.map((start, index) => [
    ...(index > 0 ? [PAUSE] : []),
    ...formatBlock(removeStepAttributes(value.slice(start, offsets[index + 1]))),
  ]);
}
