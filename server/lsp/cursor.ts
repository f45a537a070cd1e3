import { fileFlags } from "../parse/commands/code.ts";
import { splitWords } from "../parse/commands/command.ts";
import { exerciseFileFlags, exerciseValueFlags } from "../parse/commands/exercise.ts";
import { prepareDocument } from "../parse/document.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import { Excerpt } from "../parse/text/excerpt.ts";
import { SourceText } from "../parse/text/source.ts";
import type { RequestContext } from "./request-context.ts";

export function lineAtCursor({ text, position }: RequestContext): string {
  return text.split("\n", position.line + 1)[position.line] ?? "";
}

const valueFlags = [...fileFlags, ...exerciseValueFlags];

export function splitCommandLine(line: string): string[] {
  return splitWords(Excerpt.of(new SourceText(line))).map(({ text }) => text);
}

/** Leaves out the options among a command's arguments, and their values. */
export function withoutOptions(words: string[]): string[] {
  return words.filter((word, index) => !word.startsWith("-") && !valueFlags.includes(words[index - 1] ?? ""));
}

/** Returns the words of the command on the cursor's line. Returns none for any other line, or inside a code fence. */
export async function commandAtCursor(context: RequestContext): Promise<string[]> {
  const { lines } = await prepareDocument(context.text, context.path);
  const line = lines.find(({ source }) => source.range.start.line === context.position.line + 1);
  return line?.kind === "command" ? splitCommandLine(lineAtCursor(context)) : [];
}

/** Returns the index of the word under the cursor among the words of its line, or -1. */
export function wordIndexAtCursor(context: RequestContext): number {
  const words = splitWords(Excerpt.of(new SourceText(lineAtCursor(context))));
  const cursor = context.position.character + 1;
  return words.findIndex(({ source: { range } }) => range.start.column <= cursor && cursor <= range.end.column);
}

/** Returns the word under the cursor if it is the file of an option, such as `-input`. */
export function optionFileAtCursor(context: RequestContext): string | undefined {
  const [words, index] = [splitCommandLine(lineAtCursor(context)), wordIndexAtCursor(context)];
  const flags = words[0] === ".play" ? fileFlags : words[0] === ".exercise" ? exerciseFileFlags : [];
  return flags.includes(words[index - 1] ?? "") ? words[index] : undefined;
}

/** Returns the format of the settings that the cursor is in, or undefined. Their closing line may not be typed yet. */
export function settingsFormatAtCursor({ path, text, position }: RequestContext): "YAML" | "TOML" | undefined {
  if (path === SITE_SETTINGS_FILE) return "TOML";
  const lines = text.split("\n").map((line) => line.trimEnd());
  const opening = lines.findIndex(Boolean);
  const fence = lines[opening] ?? "";
  if (!["---", "+++", "%%%"].includes(fence) || position.line <= opening) return undefined;
  const closing = lines.indexOf(fence, opening + 1);
  const isInside = closing < 0 ? lines.slice(opening, position.line).every(Boolean) : position.line < closing;
  if (!isInside) return undefined;
  return fence === "---" ? "YAML" : "TOML";
}
