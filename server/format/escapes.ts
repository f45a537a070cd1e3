/** Finds characters that Markdown may take for markup. `inText` matches each character that needs a backslash. */
export interface EscapeRule {
  inText?: RegExp;
  /** Is tried on each finished line, and matches the text before the character that needs a backslash. */
  atLineStart?: RegExp;
}

/** `InlineWriter` tries to do without each rule, in this order, and parses its output to see if the rule was needed. */
export const escapeRules: readonly EscapeRule[] = [
  { inText: /:(?=\/\/)|(?<=\bwww)\.|(?<=\w)@(?=\w)/g },
  { inText: /\\(?=[!-/:-@[-`{-~]|$)/gm },
  { inText: /(?<=\S|^)\*|\*(?=\S|$)/gm },
  { inText: /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu },
  { inText: /`/g },
  { inText: /[[\]]/g },
  { inText: /!$/g },
  { inText: /<(?=\S|$)/g },
  { inText: /&(?=#?\w+;)/g },
  { inText: /\$/g },
  { inText: /~/g },
  { inText: /\^/g },
  { inText: /\|/g },
  { inText: /\((?=\(|@)/g },
  { inText: /\{/g },
  { atLineStart: /^(?=[-+*](\s|\\?$)|([-*_=]\s*)+\\?$|:?-+:?\s*(\||\\?$))/ },
  { atLineStart: /^\d{1,9}(?=[.)](\s|\\?$))/ },
  { atLineStart: /^A?(?=>)/ },
  { atLineStart: /^(Table|Quote)(?=: )/ },
];

/** Matches the start of a line that would be a command, a heading, a comment or a note, here or in Go's present. */
export const lineSyntax = /^(?=[.#]|\/\/|:(\s|$))/;

/** Matches the start of a bullet's text that would be a heading, or syntax that another line could switch on. */
export const bulletSyntax = /^(?=#+(\s|$)|\(@[\w-]*\)\s|~ )|^A(?=>)/;

/** Returns a function that finds characters which are markup only because of other text in the document. */
export function createContextEscaper(anchors: ReadonlySet<string>, hasReferences: boolean): (text: string) => number[] {
  const candidates =
    /<(?=\d\d?>)|\((?=#([^\s()]+)\))|\[(?=@)|(?<=^Figure):(?= )|^\{(?= ?([#.]|[\w-]+=).*\}\s*$)|\|(?=[-:| ]*$)(?<=^[-:| ]+)/g;
  return (text) =>
    Array.from(text.matchAll(candidates))
      .filter(([mark, id = ""]) => (mark === "(" ? anchors.has(id) : mark !== "[" || hasReferences))
      .map(({ index }) => index);
}

/** Puts a backslash before each given index. It doubles any backslashes just before, or they would cancel it. */
export function escapeAt(text: string, indexes: ReadonlySet<number>): string {
  const all = new Set(indexes);
  for (const position of all) if (text[position - 1] === "\\") all.add(position - 1);
  return all.size === 0 ? text : text.replace(/[!-~]/g, (mark, index) => (all.has(index) ? `\\${mark}` : mark));
}
