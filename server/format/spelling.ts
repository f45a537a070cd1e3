/** How Markdown spells things that have no room for a backslash before each odd character. */

function longestBackquotes(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
}

export function codeSpan(code: string): string {
  const mark = "`".repeat(longestBackquotes(code) + 1);
  const pad = /^`|`$|^ .*\S.* $/s.test(code) ? " " : "";
  return mark + pad + code + pad + mark;
}

export function fenced(lines: readonly string[], info = ""): string[] {
  const mark = "`".repeat(Math.max(3, longestBackquotes(lines.join("\n")) + 1));
  return [mark + info, ...lines, mark];
}

/** The address in `[label](address)`. */
export function destination(url: string): string {
  const text = url.replace(/[\\<>]/g, "\\$&").replace(/&(?=#?\w+;)/g, "&amp;");
  if (/\s/.test(text)) return `<${text}>`;
  return /[()]/.test(text.replace(/\([^()]*\)/g, "")) ? text.replace(/[()]/g, "\\$&") : text;
}

/** A command's argument. */
export function argument(text: string): string {
  return /\s|^"/.test(text) ? `"${text.replace(/["\\]/g, "\\$&")}"` : text;
}
