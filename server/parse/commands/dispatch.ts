import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block } from "../../deck/nodes.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import type { ParseContext } from "../context.ts";
import type { OutlineBuilder } from "../outline.ts";
import type { Excerpt } from "../text/excerpt.ts";
import { type DocumentCommand, splitWords } from "./command.ts";

/** Runs a command line and returns its blocks, or a `Problem` node if it has an error. */
export async function runCommand(
  line: Excerpt,
  commands: readonly DocumentCommand[],
  outline: OutlineBuilder,
  context: ParseContext,
): Promise<Block[]> {
  const { range } = line.trimEnd();
  const name = /^\S*/.exec(line.text)?.[0] ?? "";
  const bareName = name.slice(1);
  const command = commands.findLast((candidate) => candidate.name === bareName);
  if (!command) {
    const names = commands.map((known) => `.${known.name}`);
    const asText = `Write \\${name} for text that starts with a dot.`;
    const hint = [didYouMean(name, names), asText].filter(Boolean).join(" ");
    return [new DocumentError("unknown-command", `There is no command ${name}.`, hint).at(context.file, range)];
  }
  const rest = line.slice(name.length).trim();
  try {
    return await command.parse(
      { line: line.trimEnd(), argumentText: rest, words: splitWords(rest), range, outline },
      context,
    );
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const problem = error.at(context.file, range);
    if (error.code === "bad-arguments") problem.diagnostic.hint ??= `Usage: ${name} ${command.usage}`.trimEnd();
    return [problem];
  }
}
