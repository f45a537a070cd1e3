import { parse } from "smol-toml";

const stringCommentOrNoBreakSpace = /"""(?:\\.|[^\\])*?"""|'''.*?'''|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*|\u00a0/gs;

/** A no-break space comes with what is copied from a web page, and no editor shows it. Within quotes it is kept. */
export function parseToml(text: string): Record<string, unknown> {
  if (!text.includes("\u00a0")) return parse(text);
  return parse(text.replace(stringCommentOrNoBreakSpace, (found) => (found === "\u00a0" ? " " : found)));
}
