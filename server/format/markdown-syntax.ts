function longestBackquoteRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
}

/** Writes inline code. Backslashes do not work in code, so the delimiter is longer than any backquotes inside. */
export function formatCodeSpan(code: string): string {
  const delimiter = "`".repeat(longestBackquoteRun(code) + 1);
  const pad = /^`|`$|^ .*\S.* $/s.test(code) ? " " : "";
  return delimiter + pad + code + pad + delimiter;
}

/** Writes a code block whose fence is longer than any run of backquotes inside it. */
export function formatFence(lines: readonly string[], info = ""): string[] {
  const delimiter = "`".repeat(Math.max(3, longestBackquoteRun(lines.join("\n")) + 1));
  return [delimiter + info, ...lines, delimiter];
}

/** Escapes a URL for use in `[label](url)`. */
export function formatLinkDestination(url: string): string {
  const text = url.replace(/[\\<>]/g, "\\$&").replace(/&(?=#?\w+;)/g, "&amp;");
  if (/\s/.test(text)) return `<${text}>`;
  return /[()]/.test(text.replace(/\([^()]*\)/g, "")) ? text.replace(/[()]/g, "\\$&") : text;
}

/** Quotes a command's argument if it has white space or starts with a quotation mark. */
export function formatCommandArgument(text: string): string {
  return /\s|^"/.test(text) ? `"${text.replace(/["\\]/g, "\\$&")}"` : text;
}
