import fc from "fast-check";
import { expect, test } from "vitest";
import { convertSource } from "../../server/format/convert.ts";
import { RewriteError } from "../../server/format/diagnostics.ts";
import { formatSource } from "../../server/format/format.ts";
import { parse, plainText } from "../../server/index.ts";
import { documents, randomDocuments } from "../parse/documents.ts";
import { normalizeHtml, renderPage } from "./support.ts";

const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) };
const assertProperty = (...args) => fc.assert(fc.asyncProperty(...args), runs);
const convert = (text, file, options) => convertSource(text, file, { read: () => undefined, ...options });
const findWords = (text) => text.match(/w\d+z/g) ?? [];
const unlessRejected = (promise) =>
  promise.catch((error) => (error instanceof RewriteError ? undefined : Promise.reject(error)));

/** Generates well-formed documents with extra spaces and blank lines. */
const untidy = fc
  .tuple(
    documents,
    fc.array(fc.constantFrom("", "", "", " ", "   ", "\t", "\n", "\n \n\n"), { minLength: 5 }),
    fc.constantFrom("\n", "\r\n"),
  )
  .map(([{ file, text }, extras, lineEnd]) => {
    let count = 0;
    return { file, text: text.replace(/\n/g, () => `${extras[count++ % extras.length]}\n`).replaceAll("\n", lineEnd) };
  });

const words = [
  ...[
    "a",
    "b",
    "字",
    "é",
    " ",
    " ",
    " ",
    "*b*",
    "_i_j_",
    "`c`d`",
    "[[u][l]]",
    "[[http://a.test/x_(y)]]",
    "http://a.test/p_q",
  ],
  ...[
    "*",
    "**",
    "_",
    "`",
    "\\",
    "[",
    "]",
    "(",
    ")",
    "<b>",
    "<1>",
    "&amp;",
    "!",
    "#",
    "$x$",
    "~2~",
    "^2^",
    "~~",
    "|",
    "{.c}",
  ],
  ...["1. ", "+ ", "> ", "//", "---", "===", "...", ":", "(#s)", "[^n]", "<@ada>", "(((t)))", "A> ", "~ ", "Figure: "],
];
const phrase = fc
  .array(fc.constantFrom(...words), { minLength: 1, maxLength: 6 })
  .map((parts) => parts.join("").trim() || "a");
const shapes = [
  "P",
  "P\nP",
  "- P\n- P",
  "- P\n  P\n  - P",
  "\tP\n\n\t  P",
  "  P",
  "* P",
  "** P",
  "# P",
  "P\n# P\nP",
  ": P",
  ".pause",
  ".code a.go",
];

/** Generates legacy documents whose text is full of what Markdown would take for markup. */
const legacyDocuments = fc
  .record({
    file: fc.constantFrom("a.slide", "a.article"),
    blocks: fc.array(fc.tuple(fc.constantFrom(...shapes), fc.constantFrom("\n\n", "\n\n", "\n")), { maxLength: 6 }),
    phrases: fc.array(phrase, { minLength: 5, maxLength: 5 }),
  })
  .map(({ file, blocks, phrases }) => {
    let count = 0;
    const body = blocks
      .flat()
      .join("")
      .replace(/P/g, () => phrases[count++ % phrases.length]);
    return { file, text: `T\n\n* S\n\n${body}` };
  });

test("fmt changes nothing on the page, keeps every word, and is idempotent", () =>
  assertProperty(
    fc.oneof(untidy, legacyDocuments, randomDocuments(["<b>", "<!-- a \n\n\nb -->"])),
    async ({ file, text }) => {
      const formatted = await formatSource(text, file);
      const normalizeSpace = (html) =>
        html
          .replace(/\s+/g, " ")
          .replace(/ ?(<[^>]*>) ?/g, "$1")
          .trim();
      expect(normalizeSpace(await renderPage(formatted, file))).toBe(normalizeSpace(await renderPage(text, file)));
      expect(formatted.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
      expect(await formatSource(formatted, file)).toBe(formatted);
    },
  ));

test("convert gives Markdown that reads the same, and leaves Markdown alone", () =>
  assertProperty(fc.oneof(documents, legacyDocuments), async ({ file, text }) => {
    const { text: converted } = await convert(text, file);
    expect((await parse(converted, { file })).syntax).not.toBe("legacy");
    expect(normalizeHtml(await renderPage(converted, file))).toBe(normalizeHtml(await renderPage(text, file)));
    expect(findWords(converted.replace(/^Summary: .*/m, ""))).toEqual(findWords(text));
    expect((await convert(converted, file)).text).toBe(converted);
  }));

test("any text converts to a document with the same content, or is rejected", () =>
  assertProperty(randomDocuments(["<b>", "# "]), async ({ file, text }) => {
    const converted = file === "a.md" ? undefined : await unlessRejected(convert(text, file));
    fc.pre(converted !== undefined);
    const letters = async (source) => plainText(await parse(source, { file })).replace(/<\/?\w+>|\s/g, "");
    expect(await letters(converted.text)).toBe(await letters(text));
  }));

test("a .md file shows every word of its article, and hides the notes", () =>
  assertProperty(
    documents.filter(({ file }) => file !== "a.md"),
    async ({ text, shown, noted }) => {
      const converted = await convert(text, "a.article", { to: "md" });
      const [html, article] = [await renderPage(converted.text, "a.md"), await renderPage(text, "a.article")];
      expect(shown.filter((word) => html.includes(word) !== article.includes(word))).toEqual([]);
      expect(noted.filter((word) => html.includes(word) || !converted.text.includes(word))).toEqual([]);
    },
  ));

test("another tool's deck keeps every word", () =>
  assertProperty(documents, fc.constantFrom("marp", "slidev", "reveal"), async ({ text }, from) => {
    const deck = `# T\n\n---\n\n${text.replace(/^---.*?---/s, "").replace(/\n\n(?=#)/g, "\n\n---\n\n")}`;
    const converted = await convert(deck, "a.md", { from });
    const html = await renderPage(converted.text, "a.slide");
    expect(findWords(deck).filter((word) => !html.includes(word))).toEqual([]);
  }));

const dialectFragments = [
  "<!--",
  "-->",
  "\n---\n",
  "Note:",
  "<v-click>",
  "::right::\n",
  "![bg left](a)",
  "<style>",
  "</style>",
  "a: b\n",
];

test("any text read as another tool's deck gives a formatted talk, or is rejected", () =>
  assertProperty(
    randomDocuments(dialectFragments),
    fc.constantFrom("marp", "slidev", "reveal"),
    async ({ text }, from) => {
      const converted = await unlessRejected(convert(text, "a.md", { from }));
      fc.pre(converted !== undefined);
      expect((await parse(converted.text, { file: converted.file })).syntax).toBe("markdown");
      expect(await formatSource(converted.text, converted.file)).toBe(converted.text);
    },
  ));

test("a quotation with a note inside it stays whole when it is formatted or converted", async () => {
  const text = "# T\n\n## S\n\n> a\n: note\n> b\n";
  expect(await formatSource(text, "a.article")).toBe(text);
  expect((await convert(text, "a.article", { to: "md" })).text).toContain("> a\n> b\n");
});
