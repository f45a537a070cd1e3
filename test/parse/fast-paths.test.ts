import fc from "fast-check";
import { Lexer } from "marked";
import { expect, test } from "vitest";
import { buildInlines } from "../../server/parse/markdown/inlines.ts";
import { MarkdownLexer } from "../../server/parse/markdown/lexer.ts";
import { lexSimpleList, lexSimpleParagraph } from "../../server/parse/markdown/simple-blocks.ts";
import { parseSimpleInline } from "../../server/parse/markdown/simple-inlines.ts";
import { Excerpt } from "../../server/parse/text/excerpt.ts";
import { SourceText } from "../../server/parse/text/source.ts";

const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 8000) };

/** Returns texts made of pieces, of which the rare ones come one time in four. */
function sampleTexts(common, rare) {
  const piece = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...common) }, fc.constantFrom(...rare));
  return fc.sample(fc.array(piece, { minLength: 1, maxLength: 10 }), runs).map((pieces) => pieces.join(""));
}

test("simple inline text gives the nodes that marked gives", () => {
  const texts = sampleTexts(
    ["a", "b c", " ", " ", "\n", ".", "*a*", "**b c**", "_a_", "`a`", "[a](b)", "[a `b`](c_d_)", "**a:**", "a_b"],
    [
      ...["*", "**", "_", "`", "` ", "[", "]", "](", "](u)", "(", ")", "!", "\\", "<", ">", "~", "@", "&amp;", "&"],
      ...[
        "  ",
        "\t",
        "\u00a0",
        '"',
        ":",
        "1",
        "é",
        "中",
        "，",
        "😀",
        "www.a.b",
        "http://a.b",
        "a@b.c",
        "[r]",
        "*a `b`*",
      ],
    ],
  );
  const lexer = new MarkdownLexer([], []);
  lexer.lexBlocks("[r]: /r\n[a]: /a");
  let simple = 0;
  for (const text of texts) {
    const source = Excerpt.of(new SourceText(text));
    const nodes = parseSimpleInline(source);
    if (!nodes) continue;
    simple++;
    expect(JSON.stringify(nodes), text).toBe(JSON.stringify(buildInlines(lexer.lexInline(text), source)));
  }
  expect(simple).toBeGreaterThan(texts.length / 5);
});

test("simple paragraphs and lists give the tokens that marked gives", () => {
  const texts = sampleTexts(
    [
      "a",
      "b c",
      "\n",
      "\n\n",
      "\n\na",
      "- a",
      "\n- b",
      "\n- b",
      "\n\n- c",
      "\n* c",
      "\n  - d",
      "\n  e",
      "1. a",
      "\n2. b",
      "`a`",
      "*a*",
      "[a](b)",
    ],
    [
      ...[
        " ",
        "  ",
        "\n  ",
        "\n    ",
        "\t",
        "\u2028",
        "\n---",
        "\n===",
        "|",
        "\n-|-",
        "\n> ",
        "\n# ",
        "\n```",
        "\n<p>",
      ],
      ...[
        "- ",
        "\n1. ",
        "\n- [x] ",
        "\n- [x](a)",
        "[a]: b",
        "]: b",
        "\n**",
        "_",
        "中",
        "\\",
        "\n    - a",
        "\n   - a",
        "\n  1. a",
        "\n  10. a",
        "\n10. a",
        "\n   e",
        "\n+ a",
      ],
    ],
  );
  const asJson = (tokens) =>
    JSON.stringify(tokens, (key, value) => (key === "tokens" && value.length === 0 ? undefined : value));
  for (const text of texts)
    expect(asJson(new MarkdownLexer([], []).lexBlocks(text)), text).toBe(asJson(new Lexer().blockTokens(text, [])));
  for (const lex of [lexSimpleParagraph, lexSimpleList])
    expect(texts.filter((text) => lex(text, () => false)).length).toBeGreaterThan(texts.length / 100);
});
