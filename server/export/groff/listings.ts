import type { ProseCode } from "../prose/model.ts";
import { escapeCharacter, guardLine, isUnprintable, toCharacters } from "./characters.ts";
import type { GroffContext } from "./context.ts";
import { warnOfUnprintable } from "./words.ts";

/** So many characters of a listing fit in an en of the text. */
const CHARACTERS_PER_EN = 5.5 / 5.1;
const INDENT = 2;
/** A listing with no more lines than this is kept on one page. */
const MAX_KEPT_LINES = 14;

/** Cuts a line into pieces that fit, at a space if there is one near the end. */
function wrap(characters: string[], columns: number): string[][] {
  const pieces: string[][] = [[]];
  let used = 0;
  for (const character of characters) {
    const width = isUnprintable(character) ? 7 : 1;
    const piece = pieces.at(-1) ?? [];
    if (used + width > columns) {
      const space = piece.lastIndexOf(" ");
      const carried = space > columns * 0.7 ? piece.splice(space + 1) : [];
      pieces.push(carried);
      used = INDENT + carried.length;
    }
    pieces.at(-1)?.push(character);
    used += width;
  }
  return pieces;
}

/** Writes a listing. A line that is too long goes on in the next, after an arrow. */
export function codeLines({ lines, range }: ProseCode, context: GroffContext): string[] {
  const digits = String(lines.at(-1)?.number ?? "").length;
  const gutter = (number?: number) => (digits > 0 ? `${String(number ?? "").padStart(digits)}  ` : "");
  const columns = Math.floor((context.width - INDENT) * CHARACTERS_PER_EN) - gutter().length;
  warnOfUnprintable(
    lines.flatMap(({ text }) => toCharacters(text)),
    range,
    context,
  );
  const written = lines.flatMap(({ text, number, isHighlighted }) =>
    wrap(toCharacters(text), columns).map((piece, index) => {
      const code = piece.map((character) => escapeCharacter(character, true)).join("");
      const start = index === 0 ? gutter(number) : `${gutter()}\\*[wrapped]`;
      return guardLine(start + (isHighlighted ? `\\f[CB]${code}\\f[P]` : code));
    }),
  );
  return [`.Code ${written.length <= MAX_KEPT_LINES ? written.length : 4}`, ...written, ".EndCode"];
}
