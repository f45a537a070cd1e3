import type { Inline } from "../../deck/nodes.ts";
import type { Excerpt } from "../text/excerpt.ts";

const anyMarker = /[_*`]/;
const markedWord = /(?<!\S)[^\s_*`]*[_*`]\S*/g;
const punctuation = /[\p{P}<>]/u;
/** Matches scripts that are written without spaces, where a marker has to touch the surrounding text. */
const unspacedScript = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Thai}\uff00-\uffef]/u;

/** Parses `_italic_`, `*bold*` and `` `code` ``, and adds to `nodes`. These never span a space: `_two_words_` gives "two words". */
export function parseLegacyFonts(source: Excerpt, nodes: Inline[] = []): Inline[] {
  const { text } = source;
  let position = 0;
  markedWord.lastIndex = 0;
  for (let word = anyMarker.test(text) && markedWord.exec(text); word; word = markedWord.exec(text)) {
    for (const { open, close } of findMarkerPairs(word[0])) {
      addText(nodes, source, position, word.index + open);
      position = word.index + close + 1;
      nodes.push(createFontNode(source.slice(word.index + open, position)));
    }
  }
  addText(nodes, source, position, text.length);
  return nodes;
}

function addText(nodes: Inline[], source: Excerpt, from: number, to: number): void {
  if (to > from) nodes.push({ type: "text", value: source.text.slice(from, to), range: source.rangeOf(from, to) });
}

function isBoundary(character: string | undefined): boolean {
  return character === undefined || punctuation.test(character) || unspacedScript.test(character);
}

/** Finds the indexes of each opening and closing marker. Only a word in an unspaced script can have several pairs. */
function findMarkerPairs(word: string): { open: number; close: number }[] {
  const mayHoldSeveral = unspacedScript.test(word);
  const pairs = [];
  for (let open = word.search(anyMarker); open < word.length; open++) {
    const marker = word.charAt(open);
    if (!anyMarker.test(marker)) continue;
    const close = mayHoldSeveral ? findClosingMarker(word, open, marker) : word.lastIndexOf(marker);
    if (close > open + 1 && isBoundary(word[open - 1]) && isBoundary(word[close + 1])) {
      pairs.push({ open, close });
      open = close;
    }
    if (!mayHoldSeveral) break;
  }
  return pairs;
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

/** A doubled marker stands for itself. `text` ends in the closing marker, so that a marker just before it is kept. */
function removeMarkers(text: string, marker: string): string {
  if (!text.includes(marker + marker)) return text.slice(0, -1).replaceAll(marker, " ");
  const parts = text.split(marker + marker);
  const value = parts.map((part) => part.replaceAll(marker, " ")).join(marker);
  return parts.at(-1) === "" ? value : value.slice(0, -1);
}

function createFontNode(source: Excerpt): Inline {
  const marker = source.text.charAt(0);
  const text = removeMarkers(source.text.slice(1), marker);
  if (marker === "`") return { type: "inlineCode", value: text, range: source.range };
  const children: Inline[] = [{ type: "text", value: text, range: source.rangeOf(1, source.text.length - 1) }];
  return { type: "font", font: marker === "_" ? "italic" : "bold", children, range: source.range };
}
