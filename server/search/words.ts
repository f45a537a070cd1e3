export type WordVisitor = (word: string, start: number, end: number) => void;

/** These scripts put no spaces between words. Korean has spaces, but joins particles to its words. */
export const unspacedScripts = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"]
  .map((script) => `\\p{${/^(Han|Hiragana|Katakana)$/.test(script) ? "scx" : "sc"}=${script}}`)
  .join("");
const byScript = new RegExp(`([${unspacedScripts}]+)|[^${unspacedScripts}]+`, "gu");
const startsUnspaced = new RegExp(`^[${unspacedScripts}]`, "u");
const plainWord = /^[A-Z]?[a-z\d]*$/;
const nameParts = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}]+/gu;
/** A longer word is probably a hash or encoded data, and is not indexed. */
const MAX_WORD_LENGTH = 48;

export function isFromScriptWithoutSpaces(word: string): boolean {
  return startsUnspaced.test(word);
}

/** Removes differences of case, accents and character width. */
export function foldWord(word: string): string {
  return word
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replaceAll("ς", "σ")
    .normalize("NFC");
}

/**
 * Visits each pair of adjacent characters as a word, because a dictionary could split a query and a text differently.
 * In indexed text the last character also counts alone, so that every character starts a word.
 */
function visitBigrams(run: string, start: number, isQuery: boolean, visit: WordVisitor): void {
  const characters = Array.from(run);
  let at = start;
  characters.forEach((character, index) => {
    const pair = character + (characters[index + 1] ?? "");
    if (pair !== character || !isQuery || index === 0) visit(pair.normalize("NFKC"), at, at + pair.length);
    at += character.length;
  });
}

/** Visits one word. In indexed text, the parts of a name such as `ListenAndServe` also count as words. */
function visitSpacedWord(word: string, start: number, isQuery: boolean, visit: WordVisitor): void {
  const whole = word.length > MAX_WORD_LENGTH ? "" : foldWord(word);
  if (!whole) return;
  visit(whole, start, start + word.length);
  if (isQuery) return;
  for (const { 0: part, index } of word.matchAll(nameParts)) {
    if (part.length > 2 && part !== word) visit(foldWord(part), start + index, start + index + part.length);
  }
}

/** Calls `visit` with each word in its normalised form, and its position in the text. */
export function visitWords(text: string, visit: WordVisitor, { isQuery = false } = {}): void {
  const runs = /[\p{L}\p{N}\p{M}]+/gu;
  for (let found = runs.exec(text); found; found = runs.exec(text)) {
    const { 0: run, index: start } = found;
    if (run.length <= MAX_WORD_LENGTH && plainWord.test(run)) visit(run.toLowerCase(), start, start + run.length);
    else {
      for (const part of run.matchAll(byScript))
        (part[1] ? visitBigrams : visitSpacedWord)(part[0], start + part.index, isQuery, visit);
    }
  }
}
