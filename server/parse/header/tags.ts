/** Splits a comma-separated list of tags, and drops the empty ones. */
export function splitTags(text: string): string[] {
  return text.split(",").flatMap((tag) => tag.trim() || []);
}
