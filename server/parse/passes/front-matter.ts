import { parseFrontMatter } from "../header/front-matter.ts";
import type { ParseState } from "../state.ts";
import { Excerpt } from "../text/excerpt.ts";

/**
 * Cuts the YAML or TOML block off the start of the text and parses it. It runs before any pass looks at lines,
 * because a `#` comment in that block would pass for a title.
 */
export async function splitFrontMatter(state: ParseState): Promise<void> {
  state.frontMatter = await parseFrontMatter(Excerpt.of(state.source));
  state.text = state.frontMatter.rest;
}
