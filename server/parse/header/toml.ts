import { parse } from "smol-toml";

const stringCommentOrNoBreakSpace = /"""(?:\\.|[^\\])*?"""|'''.*?'''|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|\u00a0/gs;

/**
 * Parses TOML, and reads a no-break space outside quotes as a plain one. Such spaces come with text copied from web
 * pages, and editors do not show them.
 */
export function parseToml(text: string): Record<string, unknown> {
  if (!text.includes("\u00a0")) return parse(text);
  return parse(text.replace(stringCommentOrNoBreakSpace, (found) => (found === "\u00a0" ? " " : found)));
}
