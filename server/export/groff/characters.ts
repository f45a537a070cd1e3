// The source is all ASCII, so groff needs no option for its encoding.

/** Matches the characters beyond ASCII that groff's standard fonts for PDF and PostScript have. */
const inStandardFonts =
  /[¡-ÿıŁłŒœŠšŸŽžƒΑ-ΡΣ-Ωα-ωϑϕϖ‐–—‘’‚“”„†‡•…‰′″‹›⁄€™ℵ←↑→↓↔⇐⇑⇒⇓⇔∀∂∃∅∇∈∉∏∑−∗√∝∞∠∧∨∩∪∫∴∼≅≈≠≡≤≥⊂⊃⊆⊇⊕⊗⊥⋅⟨⟩◊♠♣♥♦✓]/;

/** Gives groff's name for the accent that each combining mark is. */
const accents: Record<string, string> = {
  "\u0300": "ga",
  "\u0301": "aa",
  "\u0302": "a^",
  "\u0303": "a~",
  "\u0304": "a-",
  "\u0306": "ab",
  "\u0307": "a.",
  "\u0308": "ad",
  "\u030a": "ao",
  "\u030b": 'a"',
  "\u030c": "ah",
  "\u0327": "ac",
  "\u0328": "ho",
};

const lookalikes: [RegExp, string][] = [
  [/[─━═╌┄‑‒―]/, "-"],
  [/[│┃║╎┆]/, "|"],
  [/[\u2500-\u257f]/, "+"],
  [/[\u2580-\u259f■]/, "#"],
  [/[►▶]/, ">"],
  [/[◄◀]/, "<"],
];

/** groff would read these as its own, or set a typographer's sign for them. */
const asciiEscapes: Record<string, string> = {
  "\\": "\\[rs]",
  '"': "\\[dq]",
  "'": "\\[aq]",
  "`": "\\[ga]",
  "^": "\\[ha]",
  "~": "\\[ti]",
  "\u00a0": "\\ ",
};
const codeEscapes: Record<string, string> = { ...asciiEscapes, "-": "\\-" };

const hexOf = (character: string) => (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");

/** Splits text into the characters that are printed. */
export function toCharacters(text: string): string[] {
  const visible = text.normalize("NFC").replace(/[\p{Cf}\p{Variation_Selector}]/gu, "");
  return Array.from(visible.replace(/[\p{Cc}\p{Zl}\p{Zp}]|[^\P{Zs}\u00a0]/gu, " ").replace(/\p{Cs}/gu, "\ufffd"));
}

export function escapeCharacter(character: string, isCode = false): string {
  return (
    (isCode ? codeEscapes : asciiEscapes)[character] ?? (character < "\x7f" ? character : `\\[u${hexOf(character)}]`)
  );
}

/** Escapes text for a line or for a quoted argument. What may start a line must also go through `guardLine`. */
export function escapeText(text: string, isCode = false): string {
  return toCharacters(text)
    .map((character) => escapeCharacter(character, isCode))
    .join("");
}

/** Keeps a line from being read as a request, as an indent, or as the end of a table's cell. */
export function guardLine(line: string): string {
  return /^([. ]|T\}|$)/.test(line) ? `\\&${line}` : line;
}

/** Returns a likeness of a character that is made from other characters, if there is one. */
function imitate(character: string): string | undefined {
  const [base = "", mark = "", ...rest] = character.normalize("NFD");
  if (/[a-z]/i.test(base) && accents[mark] && rest.length === 0) {
    const lift = /[A-Zbdfhklt]/.test(base) && !/[\u0327\u0328]/.test(mark) ? ".22m" : "0";
    return `\\Z'\\h'(u;\\w'${base}'-\\w'\\[${accents[mark]}]'/2)'\\v'-${lift}'\\[${accents[mark]}]'${base === "i" ? "\\[.i]" : base}`;
  }
  const plain =
    lookalikes.find(([characters]) => characters.test(character))?.[1] ??
    character.normalize("NFKD").replace(/\p{M}/gu, "");
  if (!/^[!-~]+$/.test(plain)) return undefined;
  const text = escapeText(plain, true);
  return /[⁰-⁹ⁱⁿ]/.test(character)
    ? `\\*[sup]${text}\\*[/sup]`
    : /[₀-₉]/.test(character)
      ? `\\*[sub]${text}\\*[/sub]`
      : text;
}

/** Says whether the standard fonts can show a character only by its number. */
export function isUnprintable(character: string): boolean {
  return character > "\xa0" && !inStandardFonts.test(character) && !imitate(character);
}

/** Returns a request for each character of a source that says what to print when no font of the device has it. */
export function defineFallbacks(source: string): string[] {
  const numbers = new Set(Array.from(source.matchAll(/\\\[u([\dA-F]+)\]/g), ([, hex = ""]) => hex));
  return [...numbers].sort().flatMap((hex) => {
    const character = String.fromCodePoint(Number.parseInt(hex, 16));
    const [request, likeness] = [`.schar \\[u${hex}]`, imitate(character) ?? `\\s-2[U+${hex}]\\s+2`];
    // A terminal cannot put an accent over a letter.
    if (likeness.startsWith("\\Z"))
      return [`.ie t ${request} ${likeness}`, `.el ${request} ${character.normalize("NFD")[0]}`];
    return `${request} ${likeness}`;
  });
}

/** Returns at least a character's width in ens, in any of the fonts. On a terminal, an en is one column. */
export function widthOf(character: string, isCode = false): number {
  if (isUnprintable(character)) return 10;
  if (character > "\xff") return Math.max(2, character.normalize("NFKD").length * 1.5);
  if (isCode) return 1.2;
  return /[MW@%]/.test(character) ? 2 : /[\p{Lu}mw&æ¼-¾©®]/u.test(character) ? 1.6 : 1.05;
}
