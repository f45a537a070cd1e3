import type { Code } from "../../deck/nodes.ts";
import { findAll } from "../../deck/walk.ts";
import { splitWords } from "../../parse/commands/command.ts";
import { type DocumentOptions, parseDocument } from "../../parse/document.ts";
import type { Excerpt } from "../../parse/text/excerpt.ts";
import { findDifference } from "../analysis.ts";
import { snapshotBlocks } from "../snapshot.ts";

export function formatTemplateString(text: string): string {
  return /["\\]/.test(text) && !text.includes("`") ? `\`${text}\`` : JSON.stringify(text);
}

/** Converts an address to the patterns of a template call, or returns undefined if it holds more than patterns. */
function addressPatterns(address: string): string[] | undefined {
  const found = /^(?:(\/(?:\\.|[^/\\])+\/)(?:,(\/(?:\\.|[^/\\])+\/|\$))?)?$/.exec(address.replace(/\/,$/, "/,$$"));
  return found?.slice(1).filter(Boolean);
}

/** Returns patterns that match the first and last lines of a listing. */
function linePatterns({ lines }: Code): string[] {
  const ends = lines.length > 1 ? [lines[0], lines.at(-1)] : lines;
  return ends.map((line) => `/^${line?.text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("\t", "\\t")}/`);
}

/**
 * Returns a template call that shows the same as a `.code` or `.play` line, if there is one. Calls and commands search
 * differently, so each candidate is tried on the file. `code` is undefined when the file cannot be read.
 */
export async function findListingCall(line: Excerpt, code: Code | undefined, options: DocumentOptions) {
  const [command, ...words] = splitWords(line);
  const name = words.find(({ text, quoted }) => quoted || !text.startsWith("-"));
  if (!command || !name) return undefined;
  const [, address = "", marker] = /^(.*?)(?:(?:^|\s+)(HL[\w,]*))?$/s.exec(name.textAfter.text) ?? [];
  const numbers = words.some(({ text }) => text === "-numbers") ? " 1" : "";
  const call = (patterns: string[]) => {
    const strings = [name.text, ...patterns, ...(marker ? [marker] : [])].map(formatTemplateString);
    return `{{${command.text.slice(1)} ${strings.join(" ")}${numbers}}}`;
  };
  const fromAddress = addressPatterns(address);
  if (!code) return fromAddress && call(fromAddress);
  const expected = snapshotBlocks([{ ...code, editable: undefined }], false);
  for (const candidate of [...(fromAddress ? [fromAddress] : []), linePatterns(code)].map(call)) {
    const trial = await parseDocument(`---\ntemplate: true\n---\n${candidate}\n`, options);
    if (!findDifference(expected, snapshotBlocks(findAll(trial, "code"), false))) return candidate;
  }
  return undefined;
}

/** Returns the text after a fence's backquotes that makes the fence look like this listing. */
export function formatFenceInfo({ language = "", lines, numbers }: Code): string {
  const marked = lines.flatMap(({ highlights }, index) => (highlights ? [index + 1] : []));
  return [language, marked.length > 0 && `{${marked.join(",")}}`, numbers && lines[0]?.number === 1 && "numbers"]
    .filter(Boolean)
    .join(" ");
}
