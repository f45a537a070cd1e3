import { DocumentError } from "../../deck/diagnostics.ts";
import { findMisplacedDraft, misspeltDraft } from "../header/misplaced-draft.ts";
import { findKeyLines, resolveSettings } from "../header/settings.ts";
import type { ParseState } from "../state.ts";

/** An author who writes `draft: true` means it, even in a place where it is not a setting. */
function hideMisplacedDraft({ frontMatter, text, resolved, options }: ParseState): void {
  const isSet = Object.keys(frontMatter.values).some((key) => key.toLowerCase() === "draft");
  const line = isSet ? undefined : findMisplacedDraft(text);
  if (!line) return;
  resolved.settings.draft = true;
  const message = "This line is outside the settings. To be safe, the document is treated as a draft.";
  const hint = "Settings go between --- lines at the very top. If the line is only text, set draft: false there.";
  resolved.problems.push(new DocumentError("bad-setting", message, hint).at(options.file, line.range));
}

function hideMisspeltDraft({ frontMatter: { values, source }, resolved, options }: ParseState): void {
  const keys = Object.keys(values);
  const key = keys.find((name) => values[name] === true && new RegExp(`^(${misspeltDraft})$`, "i").test(name));
  if (!key || keys.some((name) => name.toLowerCase() === "draft")) return;
  resolved.settings.draft = true;
  const message = `There is no setting ${key}. To be safe, the document is treated as a draft.`;
  const error = new DocumentError("bad-setting", message, "Write draft: true, or add draft: false.");
  resolved.problems.push(error.at(options.file, findKeyLines(source, key).range));
}

/**
 * Validates the front matter and lays it over the defaults. It runs before `syntax`, because a `title` setting
 * changes how the first lines are read.
 */
export function applySettings(state: ParseState): void {
  // The site's look is not for a deck that has its own.
  const { theme: _, css: __, footer: ___, ...unstyled } = state.options.defaults ?? {};
  const defaults = state.dialect ? { ...unstyled, closing: false as const } : state.options.defaults;
  state.resolved = resolveSettings(state.options.file, state.frontMatter, defaults);
  hideMisplacedDraft(state);
  hideMisspeltDraft(state);
}
