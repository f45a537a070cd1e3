import type { Inline } from "../../deck/nodes.ts";
import type { Excerpt } from "../text/excerpt.ts";

const anyMarker = /[_*`]/g;
const punctuation = /[\p{P}<>]/u;
/** Matches scripts that are written without spaces, where a marker has to touch the surrounding text. */
const unspacedScript = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Thai}\uff00-\uffef]/u;

/** Parses `_italic_`, `*bold*` and `` `code` ``. These never span a space: `_two_words_` gives "two words". */
export function parseLegacyFonts(source: Excerpt): Inline[] {
  const nodes: Inline[] = [];
  let position = 0;
  const addTextUpTo = (end: number) => {
    const plain = source.slice(position, end);
    if (plain.text) nodes.push({ type: "text", value: plain.text, range: plain.range });
  };
  if (source.text.search(anyMarker) >= 0) {
    for (const word of source.text.matchAll(/\S+/g)) {
      for (const [open, close] of findMarkerPairs(word[0])) {
        addTextUpTo(word.index + open);
        position = word.index + close + 1;
        nodes.push(createFontNode(source.slice(word.index + open, position)));
      }
    }
  }
  addTextUpTo(source.text.length);
  return nodes;
}

function isBoundary(character: string | undefined): boolean {
  return character === undefined || punctuation.test(character) || unspacedScript.test(character);
}

/** Yields the indexes of each opening and closing marker. Only a word in an unspaced script can have several pairs. */
function* findMarkerPairs(word: string): Generator<[number, number]> {
  const mayHoldSeveral = unspacedScript.test(word);
  let from = 0;
  for (const { 0: marker, index: open } of word.matchAll(anyMarker)) {
    if (open < from) continue;
    const close = mayHoldSeveral ? findClosingMarker(word, open, marker) : word.lastIndexOf(marker);
    if (close > open + 1 && isBoundary(word[open - 1]) && isBoundary(word[close + 1])) {
      yield [open, close];
      from = close + 1;
    }
    if (!mayHoldSeveral) return;
  }
}

function findClosingMarker(word: string, open: number, marker: string): number {
  const last = word.lastIndexOf(marker);
  const isUnspaced = (index: number) => unspacedScript.test(word[index] ?? "");
  const isDelimited = !isUnspaced(open - 1) && !isUnspaced(last + 1);
  for (
    let index = word.indexOf(marker, open + 1);
    index >= 0 && index < last;
    index = word.indexOf(marker, index + 1)
  ) {
    const isSpace = isDelimited && isUnspaced(index - 1) && !punctuation.test(word[index + 1] ?? "");
    if (isUnspaced(index + 1) && !isSpace && word.indexOf(marker, index + 1) < last) return index;
  }
  return last;
}

function createFontNode(source: Excerpt): Inline {
  const marker = source.text.charAt(0);
  const inside = source.slice(1, source.text.length - 1);
  // A doubled marker stands for itself. The closing marker is included here, so that a marker just before it is kept.
  const parts = source.text.slice(1).split(marker + marker);
  const value = parts.map((part) => part.replaceAll(marker, " ")).join(marker);
  const text = parts.at(-1) === "" ? value : value.slice(0, -1);
  if (marker === "`") return { type: "inlineCode", value: text, range: source.range };
  const children: Inline[] = [{ type: "text", value: text, range: inside.range }];
  return { type: "font", font: marker === "_" ? "italic" : "bold", children, range: source.range };
}
