/** Chinese and Japanese with their punctuation. Korean is written with spaces. */
const unspaced = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u30ff\uff01-\uff9f]`;
const betweenUnspaced = new RegExp(String.raw`\n(?=(?:<\w[^<>]*>)*${unspaced})(?<=${unspaced}(?:</\w+>)*\n)`, "gu");

/** Most browsers show a line end as a space, even in text that has none between its words. */
export function joinUnspacedLines(html: string): string {
  return html.replace(betweenUnspaced, "");
}
