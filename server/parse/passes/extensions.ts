import { builtInExtensions } from "../extensions/index.ts";
import { MarkdownParser } from "../markdown/parser.ts";
import type { ParseState } from "../state.ts";

/**
 * Sets up the syntax extensions whose trigger occurs in the text, and creates the Markdown parser with their rules.
 * It runs before `header`, because a title may use an extension too.
 */
export function setUpExtensions(state: ParseState): void {
  const { options, source, syntax, context } = state;
  // Another tool's deck has the extensions that its reader chooses.
  if (!state.headerOnly && !state.dialect) {
    state.rules = [...(options.extensions ?? []), ...builtInExtensions]
      .filter(({ inLegacySyntax }) => inLegacySyntax || syntax !== "legacy")
      .filter(({ scope }) => !scope || (scope === "long" ? context.long : context.kind === "article"))
      .filter(({ trigger }) => !trigger || source.text.search(trigger) >= 0)
      .map((extension) => extension.setup(context));
  }
  state.markdown = new MarkdownParser(options.file, state.rules, options.onProgress);
}
