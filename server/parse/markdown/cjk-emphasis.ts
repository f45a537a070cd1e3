// CommonMark takes a `*` between punctuation and a letter for text, as in `**注意：**缓存`. That suits only scripts that put
// a space after punctuation. These functions lift the rule where either neighbour is Chinese, Japanese or Korean.

/** This is the inside of a character class. */
export const CJK = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\u3000-\u303f\uff01-\uffef`;

const cjk = new RegExp(`[${CJK}]`, "u");
/** A character outside the basic plane is left alone, since a mask must be as long as its text. */
const punctuation = String.raw`(?![*_~])(?=[\0-\uffff])[\p{P}\p{S}]`;
const beforeCloser = new RegExp(`(${punctuation})(?=(?:\\*+|~~)([\\p{L}\\p{N}]))`, "gu");
const afterOpener = new RegExp(`(?<=([\\p{L}\\p{N}])(?:\\*{1,3}|~~))${punctuation}`, "gu");

/** Replaces such punctuation with a letter, in the copy of a text in which marked looks for closing marks. */
export function maskCjkPunctuation(text: string): string {
  if (!/[*~]/.test(text) || !cjk.test(text)) return text;
  return text
    .replace(beforeCloser, (mark, _, letter) => (cjk.test(mark + letter) ? "a" : mark))
    .replace(afterOpener, (mark, letter) => (cjk.test(mark + letter) ? "a" : mark));
}

/** Returns the character to tell marked is before an opening mark. It lets any mark open at the start of a text. */
export function characterBeforeOpener(src: string, previous = ""): string {
  if (previous === "" || !/^[*~]/.test(src) || /[*~]/.test(previous)) return previous;
  const [, next = ""] = /^[*~]+([\p{P}\p{S}])/u.exec(src) ?? [];
  return next && cjk.test(previous + next) ? "" : previous;
}
