export type WordVisitor = (word: string, start: number, end: number) => void;

/** These scripts put no spaces between words. Korean has spaces, but joins particles to its words. */
export const unspacedScripts = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"]
  .map((script) => `\\p{${/^(Han|Hiragana|Katakana)$/.test(script) ? "scx" : "sc"}=${script}}`)
  .join("");
const byScript = new RegExp(`([${unspacedScripts}]+)|[^${unspacedScripts}]+`, "gu");
const startsUnspaced = new RegExp(`^[${unspacedScripts}]`, "u");
const runs = /[\p{L}\p{N}\p{M}]+/gu;
const nameParts = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}]+/gu;
/** A longer word is probably a hash or encoded data, and is not indexed. */
const MAX_WORD_LENGTH = 48;

export const beyondAscii = /[\u0080-\uffff]/;

const isCapital = (code: number) => code >= 0x41 && code <= 0x5a;
const isSmallOrDigit = (code: number) => (code >= 0x61 && code <= 0x7a) || (code >= 0x30 && code <= 0x39);

export function isFromScriptWithoutSpaces(word: string): boolean {
  return startsUnspaced.test(word);
}

/** Removes differences of case, accents and character width. */
export function foldWord(word: string): string {
  if (!beyondAscii.test(word)) return word.toLowerCase();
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
  let at = start;
  for (const part of word.match(nameParts) ?? []) {
    if (part.length > 2 && part !== word) visit(foldWord(part), at, at + part.length);
    at += part.length;
  }
}

/** Visits the words in the next run of letters and digits of any script, and returns where that run ends. */
function visitRun(text: string, from: number, isQuery: boolean, visit: WordVisitor): number {
  runs.lastIndex = from;
  const found = runs.exec(text);
  if (!found) return text.length;
  const { 0: run, index: start } = found;
  if (!beyondAscii.test(run)) visitSpacedWord(run, start, isQuery, visit);
  else {
    for (const part of run.matchAll(byScript))
      (part[1] ? visitBigrams : visitSpacedWord)(part[0], start + part.index, isQuery, visit);
  }
  return start + run.length;
}

/** Calls `visit` with each word in its normalised form, and its position in the text. */
export function visitWords(text: string, visit: WordVisitor, { isQuery = false } = {}): void {
  // Most words are plain ASCII with at most a first capital, and this loop finds those without a pattern.
  for (let start = 0; start < text.length; ) {
    const hasCapital = isCapital(text.charCodeAt(start));
    let end = hasCapital ? start + 1 : start;
    while (end < text.length && isSmallOrDigit(text.charCodeAt(end))) end++;
    const next = end < text.length ? text.charCodeAt(end) : 0;
    if (next >= 0x80 || isCapital(next) || end - start > MAX_WORD_LENGTH) {
      start = visitRun(text, start, isQuery, visit);
      continue;
    }
    if (end > start) visit(hasCapital ? text.slice(start, end).toLowerCase() : text.slice(start, end), start, end);
    start = end + 1;
  }
}
