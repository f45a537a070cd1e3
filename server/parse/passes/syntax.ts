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

/** Legacy comments look like Markdown titles, so the headings have the last word. */
function guessSyntax(original: string, hasTitleSetting: boolean): "legacy" | "markdown" {
  // To the patterns below these would end a line, which they do nowhere else.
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

/** Whether the `* ` lines of a text that starts with `# ` are headings, and not bullets. */
function startsWithLegacyComment(text: string, firstStar: number, hasTitleSetting: boolean): boolean {
  const beforeStar = text.slice(0, firstStar);
  const legacyTitle = beforeStar.search(/^[^#\s]/m);
  if (legacyTitle < 0 && !hasTitleSetting) return false;
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const hasSlideAbove = /^#+ /m.test(beforeStar.slice(Math.max(0, legacyTitle)));
  const hasList = count(/^\* .*\n\* /gm) > 0;
  const markdownHeadings = count(/^#{2,6}([ \t\u00a0]|$)/gm);
  if (markdownHeadings === 0) return !(hasSlideAbove && hasList);
  // A bare `##` amid other lines may be the border of a comment.
  const hasHeadingAbove = /^##[ \t\u00a0]|\n\n#{2,6}$/m.test(beforeStar);
  return !hasSlideAbove && !hasList && !hasHeadingAbove && count(/^\* /gm) > markdownHeadings;
}
