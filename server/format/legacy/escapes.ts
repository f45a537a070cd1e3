/** Where a kind of character may be taken for markup. Each pattern matches the characters to put a backslash before. */
export interface EscapeRule {
  inText?: RegExp;
  /** Tried on each line once it is written. It matches what stands before that character. */
  atLineStart?: RegExp;
}

/** Whether one of these needs its backslashes is settled by reading the result. The earlier are let go first. */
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

/** The start of a line that would be a command, a heading, a comment or a note, here or in Go's present. */
export const lineSyntax = /^(?=[.#]|\/\/|:(\s|$))/;

/** The same within a bullet, with the additions that only another line of the document would switch on. */
export const bulletSyntax = /^(?=#+(\s|$)|\(@[\w-]*\)\s|~ )|^A(?=>)/;

/** What is markup only because of something elsewhere in the document. */
export function createContextEscaper(anchors: ReadonlySet<string>, hasReferences: boolean): (text: string) => number[] {
  const candidates =
    /<(?=\d\d?>)|\((?=#([^\s()]+)\))|\[(?=@)|(?<=^Figure):(?= )|^\{(?= ?([#.]|[\w-]+=).*\}\s*$)|\|(?=[-:| ]*$)(?<=^[-:| ]+)/g;
  return (text) =>
    Array.from(text.matchAll(candidates))
      .filter(([mark, id = ""]) => (mark === "(" ? anchors.has(id) : mark !== "[" || hasReferences))
      .map(({ index }) => index);
}

/** Backslashes just before such a place get their own, or they would undo it. */
export function escapeAt(text: string, indexes: ReadonlySet<number>): string {
  const all = new Set(indexes);
  for (const position of all) if (text[position - 1] === "\\") all.add(position - 1);
  return all.size === 0 ? text : text.replace(/[!-~]/g, (mark, index) => (all.has(index) ? `\\${mark}` : mark));
}
