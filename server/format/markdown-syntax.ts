/** How Markdown spells things that have no room for a backslash before each odd character. */

function longestBackquoteRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
}

export function formatCodeSpan(code: string): string {
  const delimiter = "`".repeat(longestBackquoteRun(code) + 1);
  const pad = /^`|`$|^ .*\S.* $/s.test(code) ? " " : "";
  return delimiter + pad + code + pad + delimiter;
}

export function formatFence(lines: readonly string[], info = ""): string[] {
  const delimiter = "`".repeat(Math.max(3, longestBackquoteRun(lines.join("\n")) + 1));
  return [delimiter + info, ...lines, delimiter];
}

/** The address in `[label](address)`. */
export function formatLinkDestination(url: string): string {
  const text = url.replace(/[\\<>]/g, "\\$&").replace(/&(?=#?\w+;)/g, "&amp;");
  if (/\s/.test(text)) return `<${text}>`;
  return /[()]/.test(text.replace(/\([^()]*\)/g, "")) ? text.replace(/[()]/g, "\\$&") : text;
}

/** A command's argument. */
export function formatCommandArgument(text: string): string {
  return /\s|^"/.test(text) ? `"${text.replace(/["\\]/g, "\\$&")}"` : text;
}
