/** Control characters, line separators, and the marks that turn the direction of text. */
const steering = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function asEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text from a document or a file's name, made unable to steer a terminal or to forge a line of a log. */
export function inert(text: string): string {
  return text.replaceAll("\t", " ").replace(steering, asEscape);
}
