/** Matches Chinese and Japanese characters and punctuation. Korean is left out, since it is written with spaces. */
const unspaced = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u30ff\uff01-\uff9f]`;
const betweenUnspaced = new RegExp(String.raw`\n(?=(?:<\w[^<>]*>)*${unspaced})(?<=${unspaced}(?:</\w+>)*\n)`, "gu");

/** Removes line ends within Chinese or Japanese text, where most browsers would show them as spaces. */
export function joinUnspacedLines(html: string): string {
  return /[\u2e80-\uffff]/.test(html) ? html.replace(betweenUnspaced, "") : html;
}
