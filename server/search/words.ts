export type WordVisitor = (word: string, start: number, end: number) => void;

/** Scripts that put no spaces between words. Korean has them, but joins particles to its words. */
const unspaced = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"]
  .map((script) => `\\p{${/^(Han|Hiragana|Katakana)$/.test(script) ? "scx" : "sc"}=${script}}`)
  .join("");
const byScript = new RegExp(`([${unspaced}]+)|[^${unspaced}]+`, "gu");
const startsUnspaced = new RegExp(`^[${unspaced}]`, "u");
const plainWord = /^[A-Z]?[a-z\d]*$/;
const nameParts = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[^\p{Lu}]+/gu;
/** What is longer is a hash or encoded data. */
const LONGEST_WORD = 48;

export function isUnspaced(word: string): boolean {
  return startsUnspaced.test(word);
}

/** Without case, accents and differences of width. */
function folded(word: string): string {
  return word
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replaceAll("ς", "σ")
    .normalize("NFC");
}

/**
 * Each pair of neighbours is a word. A dictionary would cut a query and a text at different places, and miss.
 * In a text the last character counts too, so that every character starts a word.
 */
function visitPairs(run: string, start: number, isQuery: boolean, visit: WordVisitor): void {
  const characters = Array.from(run);
  let at = start;
  characters.forEach((character, index) => {
    const pair = character + (characters[index + 1] ?? "");
    if (pair !== character || !isQuery || index === 0) visit(pair.normalize("NFKC"), at, at + pair.length);
    at += character.length;
  });
}

/** In a text, a name such as `ListenAndServe` also counts as its parts. */
function visitSpaced(word: string, start: number, isQuery: boolean, visit: WordVisitor): void {
  const whole = word.length > LONGEST_WORD ? "" : folded(word);
  if (!whole) return;
  visit(whole, start, start + word.length);
  if (isQuery) return;
  for (const { 0: part, index } of word.matchAll(nameParts)) {
    if (part.length > 2 && part !== word) visit(folded(part), start + index, start + index + part.length);
  }
}

/** Gives each word as the index spells it, with its place in the text. */
export function visitWords(text: string, visit: WordVisitor, isQuery = false): void {
  const runs = /[\p{L}\p{N}\p{M}]+/gu;
  for (let found = runs.exec(text); found; found = runs.exec(text)) {
    const { 0: run, index: start } = found;
    if (run.length <= LONGEST_WORD && plainWord.test(run)) visit(run.toLowerCase(), start, start + run.length);
    else {
      for (const part of run.matchAll(byScript))
        (part[1] ? visitPairs : visitSpaced)(part[0], start + part.index, isQuery, visit);
    }
  }
}
