import type { Code } from "../../deck/nodes.ts";
import { findAll } from "../../deck/walk.ts";
import { splitListingArguments } from "../../parse/commands/code.ts";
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
  const { options: given, file: name } = splitListingArguments(words);
  if (!command || !name) return undefined;
  const [, address = "", marker] = /^(.*?)(?:(?:^|\s+)(HL[\w,]*))?$/s.exec(name.textAfter.text) ?? [];
  const numbers = given.some((option) => option.name === "numbers") ? " 1" : "";
  const call = (patterns: string[]) => {
    const strings = [name.text, ...patterns, ...(marker ? [marker] : [])].map(formatTemplateString);
    return `{{${command.text.slice(1)} ${strings.join(" ")}${numbers}}}`;
  };
  const fromAddress = addressPatterns(address);
  if (!code) return fromAddress && call(fromAddress);
  const expected = snapshotBlocks(
    [{ ...code, editable: undefined, input: undefined, attachments: undefined, showsOutput: undefined }],
    false,
  );
  for (const candidate of [...(fromAddress ? [fromAddress] : []), linePatterns(code)].map(call)) {
    const trial = await parseDocument(`---\ntemplate: true\n---\n${candidate}\n`, options);
    if (!findDifference(expected, snapshotBlocks(findAll(trial, "code"), false))) return candidate;
  }
  return undefined;
}

/** Lists the flags of a `.code` or `.play` line that a template call cannot express, and gives the line without them. */
export function dropUnconvertibleFlags(line: Excerpt): { flags: string[]; text: string } {
  const [command, ...words] = splitWords(line);
  const { options, file } = splitListingArguments(words);
  const flags = [...new Set(options.map(({ name }) => `-${name}`))];
  const kept = [command?.text, flags.includes("-numbers") && "-numbers", file?.source.text, file?.textAfter.text];
  return { flags: flags.filter((flag) => flag !== "-numbers"), text: kept.filter(Boolean).join(" ") };
}

/** Returns the text after a fence's backquotes that makes the fence look like this listing. */
export function formatFenceInfo({ language = "", lines, numbers }: Code): string {
  const marked = lines.flatMap(({ highlights }, index) => (highlights ? [index + 1] : []));
  return [language, marked.length > 0 && `{${marked.join(",")}}`, numbers && lines[0]?.number === 1 && "numbers"]
    .filter(Boolean)
    .join(" ");
}
