/** Control characters, line separators, and the marks that change the direction of text. */
const controlCharacter = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

function toUnicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Makes text from a document or a file name safe to print: it can neither control a terminal nor forge a log line. */
export function escapeControlCharacters(text: string): string {
  return text.replaceAll("\t", " ").replace(controlCharacter, toUnicodeEscape);
}
