import fc from "fast-check";
import type { Range } from "../../server/deck/range.ts";

/** `W` stands for a word that a reader must see, and `N` for a word in a speaker note. */
const inline = [
  "W",
  "W W",
  "*W*",
  "**W** W",
  "_W_",
  "`W`",
  "~~W~~",
  "[W](u)",
  "[[u][W]]",
  "W &amp; W",
  "\\*W",
  "é W 😀 字",
  "W  ",
  "H~2~O W",
  "$x^2$ W",
  "<@ada> W",
  "W (#s)",
  "W[^n]",
  "W(((term)))",
  "https://a.test/a_b W",
  '"W" -- W',
  "<1> W",
  "W\tW",
];
const blocks = [
  "I",
  "I\nI",
  "- I\n- I",
  "- I\n  - I\n    I",
  "- I\n\t- I",
  "1. I\n\n   I\n2. I",
  "- [x] I\n- [ ] I",
  "- [ ] I\n\n- I",
  "> I\n> I",
  "> - I\n>\n> > I",
  "> I\nI",
  "> [!NOTE]\n> I",
  "A> I\nA> I",
  "> I\nQuote: I",
  "- > I\n  > I",
  "-\tI\n\n\tI",
  "| I | I |\n|---|---|\n| I | W \\| W |\nTable: I",
  "W\n~ I\n~ I",
  "(@) I",
  "{.c}\nI",
  "```go {1}\nW // <1>\n```",
  "\tW\n\t\tW",
  "$$\nx\n$$",
  "<div>W</div>",
  ".link u W",
  ".caption W",
  ".image a.png",
  ".pause",
  "- I\n.pause\n  - I",
  ".nosuch",
  ".columns\nI\n.column\nI\n.end",
  ": N\n: *N*",
  "H I",
  "HH W",
  "I\n: N\nI",
];

const syntaxes = [
  { file: "a.slide", opening: "# W\nW\n\nW\n\n## W\n\n[^n]: note\n\nW", mark: "#", slide: "##" },
  { file: "a.article", opening: "---\ntitle: W\nby:\n  - W\nsmart: true\n---\n\n## W", mark: "#", slide: "##" },
  { file: "a.slide", opening: "W\n\n* W", mark: "*", slide: "*" },
  { file: "a.md", opening: "# W\n\n[^n]: note\n\nW", mark: "#", slide: "##" },
];

/** Generates well-formed documents, with the words that they show and the words in their speaker notes. */
export const documents = fc
  .record({
    syntax: fc.constantFrom(...syntaxes),
    chosen: fc.array(fc.constantFrom(...blocks), { maxLength: 8 }),
    phrases: fc.array(fc.constantFrom(...inline), { minLength: 7, maxLength: 7 }),
  })
  .map(({ syntax: { file, opening: header, mark, slide }, chosen, phrases }) => {
    const [shown, noted]: [string[], string[]] = [[], []];
    let count = 0;
    const word = (kind: string) => {
      const text = `w${count++}z`;
      (kind === "N" && file !== "a.md" ? noted : shown).push(text);
      return text;
    };
    const text = `${[header, ...chosen].join("\n\n")}\n`
      .replace(/^(HH?) /gm, (_, level) => `${slide}${level === "HH" ? mark : ""} `)
      .replace(/\bI\b/g, () => phrases[count++ % phrases.length] ?? "")
      .replace(/(?<![A-Z])[WN](?![A-Z])/g, word);
    return { file, text, shown, noted };
  });

const fragments = [
  ..."\n\n\n\n  \t*_`~^$#>-|[](){}\\:.!&\"'@=/,;é😀字\r\uFEFF\u2028\0",
  ...[
    "a",
    "b c",
    "\r\n",
    "```",
    "## ",
    "* ",
    "- ",
    "1. ",
    "// ",
    ": ",
    "---\n",
    "[^a]",
    "[^a]: ",
    "[a]: u",
    "|-|",
    ".code ",
    ".pause",
  ],
  ...[
    ".image ",
    ".link ",
    ".caption ",
    ".background ",
    ".columns",
    "{#a}",
    "{{",
    "}}",
    "(@a) ",
    "Table: ",
    "&lt;",
    "A> ",
    "~ ",
    "    ",
  ],
];

/** Generates documents from random fragments of syntax. */
export function randomDocuments(extra: string[] = []) {
  return fc.record({
    file: fc.constantFrom("a.slide", "a.article", "a.md"),
    text: fc
      .tuple(
        fc.constantFrom("", "# T\n\n## S\n\n", "T\n\n* S\n\n", "---\ntemplate: true\nsmart: true\n---\n"),
        fc.array(fc.constantFrom(...fragments, ...extra), { maxLength: 40, size: "max" }),
      )
      .map(([header, parts]) => header + parts.join("")),
  });
}

/** Generates ways to encode a file, each with a function that reads a range of the result back. */
export const fileEncodings = fc
  .tuple(
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.constantFrom("", "\uFEFF"),
    fc.constantFrom("string", "utf8", "utf16le"),
  )
  .map(([lineEnd, mark, encoding]) => ({
    save(text: string) {
      const written = (encoding === "utf16le" ? "\uFEFF" : mark) + text.replaceAll("\n", lineEnd);
      return { written, input: encoding === "string" ? written : Buffer.from(written, encoding) };
    },
    slice: (input: string | Buffer, { start, end }: Range) =>
      typeof input === "string"
        ? input.slice(start.offset, end.offset)
        : input.toString(encoding === "utf8" ? encoding : "utf16le", start.offset, end.offset),
  }));
