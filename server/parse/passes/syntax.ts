import { extensionOf } from "../../deck/deck.ts";
import type { ParseState } from "../state.ts";

/**
 * Decides between legacy syntax, Markdown syntax and a plain `.md` file. It runs before `lines`, because `#` starts a
 * comment in legacy syntax and a heading in Markdown.
 */
export function detectSyntax(state: ParseState): void {
  const hasTitleSetting = state.resolved.header.title !== undefined;
  state.syntax = extensionOf(state.options.file) === "md" ? "plain" : guessSyntax(state.text.text, hasTitleSetting);
}

/** Guesses the syntax mainly from the headings, because a legacy comment looks like a Markdown title. */
function guessSyntax(original: string, hasTitleSetting: boolean): "legacy" | "markdown" {
  // The patterns below would take U+2028 and U+2029 for line ends, which the rest of the parser does not.
  const text = original.replace(/[\u2028\u2029]/g, "\v");
  const content = text.slice(Math.max(0, text.search(/^(?!\/\/)\S/m)));
  const markdownHeading = content.search(/^#{2,6}([ \t\u00a0]|$)/m);
  const legacyHeading = content.search(/^\*( |$)/m);
  if (/^#[ \t\u00a0]/.test(content)) {
    return legacyHeading >= 0 && startsWithLegacyComment(content, legacyHeading, hasTitleSetting)
      ? "legacy"
      : "markdown";
  }
  if (legacyHeading < 0) return markdownHeading >= 0 || hasTitleSetting ? "markdown" : "legacy";
  return hasTitleSetting && markdownHeading >= 0 && markdownHeading < legacyHeading ? "markdown" : "legacy";
}

/**
 * Returns true if a text that starts with `# ` is legacy syntax, so that its `* ` lines are headings and not bullets.
 */
function startsWithLegacyComment(text: string, firstStar: number, hasTitleSetting: boolean): boolean {
  const beforeStar = text.slice(0, firstStar);
  const legacyTitle = beforeStar.search(/^[^#\s]/m);
  if (legacyTitle < 0 && !hasTitleSetting) return false;
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const hasSlideAbove = /^#+ /m.test(beforeStar.slice(Math.max(0, legacyTitle)));
  const hasList = count(/^\* .*\n\* /gm) > 0;
  const markdownHeadings = count(/^#{2,6}([ \t\u00a0]|$)/gm);
  if (markdownHeadings === 0) return !(hasSlideAbove && hasList);
  // A bare `##` between other lines may be the border of a comment.
  const hasHeadingAbove = /^##[ \t\u00a0]|\n\n#{2,6}$/m.test(beforeStar);
  return !hasSlideAbove && !hasList && !hasHeadingAbove && count(/^\* /gm) > markdownHeadings;
}
