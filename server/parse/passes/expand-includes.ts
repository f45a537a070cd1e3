import { IncludeExpander } from "../long/includes.ts";
import type { LongForm } from "../long/long-form.ts";
import type { ParseState } from "../state.ts";
import { Excerpt } from "../text/excerpt.ts";
import { SourceText } from "../text/source.ts";

/**
 * Replaces the source with one text in which each `{{FILE}}` is expanded, so that a list, a caption or a reference may
 * reach across files. It runs before `extensions`, whose triggers may be in any of them. `restore-ranges` undoes it.
 */
export function expandIncludes(state: ParseState): void | Promise<void> {
  if (state.long?.mayInclude && !state.headerOnly && state.text.text.includes("{{")) return expand(state, state.long);
}

async function expand(state: ParseState, long: LongForm): Promise<void> {
  const { source, text, options, context } = state;
  const expander = new IncludeExpander(context, long.included);
  await expander.add({ path: options.file, source });
  state.expansion = { lines: expander.lines, source, text };
  state.source = new SourceText(expander.lines.map((line) => line.text).join("\n"));
  Object.assign(context, { text: state.source.text });
  state.text = Excerpt.of(state.source).slice(source.text.length - text.text.length);
}
