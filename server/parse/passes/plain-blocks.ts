import type { ParseState } from "../state.ts";

/**
 * Parses a `.md` file into blocks, and expands its template calls if it has `template: true`. It runs among the header
 * passes, because the title of such a file is usually its first heading.
 */
export function parsePlainBlocks(state: ParseState): void | Promise<void> {
  if (state.syntax !== "plain" || state.dialect) return;
  const { header, settings } = state.head;
  if (state.headerOnly && (header.title.length > 0 || settings.redirect)) return;
  // Template calls read other files, which parsing only the header must not do.
  if (settings.template && !state.headerOnly) return parseTemplate(state);
  state.plainBlocks = state.markdown.parseBlocks(state.text);
}

async function parseTemplate(state: ParseState): Promise<void> {
  const { expandTemplate } = await import("../template/expand.ts");
  state.plainBlocks = await expandTemplate(state.text, state.context);
}
