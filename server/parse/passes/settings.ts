import { resolveSettings } from "../header/settings.ts";
import type { ParseState } from "../state.ts";

/**
 * Validates the front matter and lays it over the defaults. It runs before `syntax`, because a `title` setting
 * changes how the first lines are read.
 */
export function applySettings(state: ParseState): void {
  state.resolved = resolveSettings(state.options.file, state.frontMatter, state.options.defaults);
}
