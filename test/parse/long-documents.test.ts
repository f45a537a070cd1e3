import { describe, expect, test } from "vitest";
import { findAll } from "../../server/deck/walk.ts";
import { plainText } from "../../server/index.ts";
import { long, parseLong } from "./long-support.ts";
import { parseWith, plain, testPairs } from "./support.ts";

const outlineOf = (deck) =>
  findAll(deck, "section")
    .map(({ matter, special, label, title }) => [matter, special, label, title[0]?.value].filter(Boolean).join(" "))
    .join("; ");

describe("matter, special sections and parts", () => {
  testPairs(
    async (text) => outlineOf(await parseLong(text)),
    [
      [
        ".# Abstract\n# Foreword\n{mainmatter}\n# A\n## B\n{backmatter}\n# C\n## D\n# E",
        "front abstract Abstract; front Foreword; main 1 A; main 1.1 B; back A C; back A.1 D; back B E",
      ],
      [
        ".# Preface\n## Thanks\n.# To readers\n# A",
        "front preface Preface; front Thanks; front note To readers; main 1 A",
      ],
      ["-# One\n\n# A\n\n-# Two\n\n# B", "main I One; main 1 A; main II Two; main 2 B"],
      ['# A\n{backmatter}\n\n{numbered="false"}\n# Thanks\n## Few\n# B', "main 1 A; back Thanks; back Few; back A B"],
      ["# A\n{backmatter}\nText\n## B", "main 1 A; back; back A B"],
      ["# A\n```\n{backmatter}\n```\n> {backmatter}\n\n# B", "main 1 A; main 2 B"],
      [
        "# A\n[@!RFC1] [@RFC2](!x)\n{backmatter}\n# B",
        "main 1 A; back references References; back references Normative References; back references Informative References; back A B; back index Index",
      ],
    ],
  );

  test.each(["a.article", "a.md"])("in %s, under a title and with ## as chapters", async (file) => {
    const deck = await parseWith(
      "# T\n\n.# Abstract\n\nShort.\n\n{mainmatter}\n\n## A\n\n{backmatter}\n\n## B\n",
      {},
      file,
    );
    expect([outlineOf(deck), deck.header.authors]).toEqual(["front abstract Abstract; main 1 A; back A B", []]);
  });
});

describe("the title block", () => {
  const lines = [
    'Title = "T"',
    'keyword = ["k", ""]',
    "[seriesInfo]",
    'name = "RFC"',
    "value = 1",
    "date = 2020-01-02",
  ];
  const author = ["[[author]]", 'initials = "A."', 'surname = "Park"', "[author.address]", 'email = "a@example.com"'];
  const all = [...lines, ...author];
  test.each([`%%%\n${all.join("\n")}\n%%%\n`, `%%%%%\n${all.join("\n")}\n%%%%%\n`, `% ${all.join("\n% ")}\n`])(
    "%j",
    async (text) => {
      const { header, titleBlock } = await parseWith(`${text}\n# A`, {}, "a.md");
      expect(header).toMatchObject({ tags: ["k"], date: { text: "2020-01-02" }, authors: [{ name: "A. Park" }] });
      expect(titleBlock).toMatchObject({
        series: [{ name: "RFC", value: "1" }],
        authors: [{ emails: ["a@example.com"] }],
      });
    },
  );
});

describe("a document without these marks reads as any other", () => {
  test.each([
    '%%%\ntitle = "T"\nauthor = "Ada"\ncategory = "news"\n%%%\n# A\n\n{{name}} (!x) [@ada] ^[x] (#none)',
    "% Title\n% Ada\n\n{{a.md}}\n\n<{{a.md}}",
    "Steps:\n\n-# one\n-# two\n\nA. Park wrote it.\nB. Ito read it.",
    "Steps:\n\n-# One\n\n-# Two",
    "-# small print\n\n## Next\n\n(!x)",
    "The\n.# of items\n\n(!x)",
    '%%%\ntitle = "T"\n[[author]]\nname = "Ada"\n%%%\n\n{{user.name}}\n\n`[@!key]`\n\n```\n[@?key]\n```\n\n(!x)',
    "Write `[@!RFC1]` or\n\n```\n{mainmatter}\n.# Abstract\n```\n\nand thank [@ada].",
  ])("%j", async (text) => {
    const deck = await parseWith(text, { "a.md": "Included" }, "page.md");
    expect([deck.isLong, deck.bibliography, deck.diagnostics]).toEqual([undefined, undefined, []]);
    expect(plainText(deck)).toContain(text.split("\n").at(-1).replace(/^<\{/, "{"));
  });
});

describe("in any article", () => {
  const table = (rows) => `<div class="table"><table><thead><tr><th>a</th><th>b</th></tr></thead>${rows}</table></div>`;
  testPairs(plain, [
    [
      "a|b\n-|-\n1|2\n===|===\n3|4",
      table("<tbody><tr><td>1</td><td>2</td></tr></tbody><tfoot><tr><td>3</td><td>4</td></tr></tfoot>"),
    ],
    [
      "|---\n| a | b\n|---|---\n| 1 | x\n|   | * y\n|---\n| 2 ||",
      table(
        '<tbody><tr><td>1</td><td class="cell-blocks"><p>x</p><ul><li>y</li></ul></td></tr><tr><td colspan="2">2</td></tr></tbody>',
      ),
    ],
    ["b.  One\n    more\nc.  Two", '<ol start="2" type="a"><li>One\nmore</li><li>Two</li></ol>'],
    [
      "I.  One\n\n    i.  In\n\nII.  Two",
      '<ol type="I"><li><p>One</p><ol type="i"><li>In</li></ol></li><li><p>Two</p></li></ol>',
    ],
    ["i.  Nine\nj.  Ten", '<ol start="9" type="a"><li>Nine</li><li>Ten</li></ol>'],
    ["Q.  Why?\n\nA.  Because.", "<p>Q.  Why?</p><p>A.  Because.</p>"],
    ["a.  One\na.  Two\n\nB. Franklin", '<ol type="a"><li>One</li><li>Two</li></ol><p>B. Franklin</p>'],
    [
      "a|b\n-|-\n| === | == |\n1|2",
      table("<tbody><tr><td>===</td><td>==</td></tr><tr><td>1</td><td>2</td></tr></tbody>"),
    ],
    [
      "|---|---|\n|a|b|\n|---|---|\n|1|2|\n|3|4|",
      `<p>|---|---|</p>${table("<tbody><tr><td>1</td><td>2</td></tr><tr><td>3</td><td>4</td></tr></tbody>")}`,
    ],
    ["B.  Franklin wrote.", "<p>B.  Franklin wrote.</p>"],
    [
      "!---\n    x\n\n> y\n!---\nFigure: Both",
      "<figure><pre>x</pre><blockquote><p>y</p></blockquote><figcaption>Both</figcaption></figure>",
    ],
    ["F> ~~~\nF> x\nF> ~~~\nFigure: One {#f}", '<figure id="f"><pre>x</pre><figcaption>One</figcaption></figure>'],
    ["**MUST**", "<p><strong>MUST</strong></p>"],
  ]);
});

test("an article's subfigures may be commands", async () => {
  const figure = (id) =>
    `!---\n.code a.txt\nFigure: Code {#${id}}\n\n.image p.png\nFigure: Picture\n!---\nFigure: Both\n\n`;
  const text = `# T\n\n{mainmatter}\n\n## A\n\n${figure("x")}${figure("y")}(#y)`;
  const shown = plainText(await parseWith(text, { "a.txt": "1\n" }, "a.article")).replace(/\s+/g, " ");
  expect(shown).toBe("T A 1 Code Picture Both 1 Code Picture Both Figure 2(a)");
});

test("a .caption makes a numbered figure in a long article only", async () => {
  const parse = (marker) => parseWith(`# T\n\n${marker}## A\n\n.image p.png\n.caption P {#p}\n`, {}, "a.article");
  expect(findAll(await parse("{mainmatter}\n\n"), "figure")).toMatchObject([
    { label: "Figure 1", attributes: { id: "p" } },
  ]);
  expect(plainText(await parse(""))).toContain("P {#p}");
});

test("a listing that is missing keeps its caption's id", async () => {
  const { diagnostics } = await parseLong("(#f)\n\n<{{gone.txt}}\nFigure: F {#f}");
  expect(diagnostics.map(({ code }) => code)).toEqual(["missing-file"]);
});

test("a long table without a footer is not taken for one with", async () => {
  const deck = await parseWith(`a|b|c\n-|-|-\n${"| 1 | 2 | 3 |\n".repeat(200)}\nTitle\n===\n`, {}, "a.md");
  expect(findAll(deck, "table").map(({ children, footerRows }) => [children.length, footerRows])).toEqual([
    [201, undefined],
  ]);
});

describe("in a long document", () => {
  testPairs(long, [
    [
      "---|---\n`a|b` | \\|\n | 2",
      '<div class="table"><table><tbody><tr><td><code>a|b</code></td><td>|</td></tr><tr><td>2</td><td></td></tr></tbody></table></div>',
    ],
    ["a. One\nb. Two", '<ol type="a"><li>One</li><li>Two</li></ol>'],
    [
      '{type="R%I:"}\n\n2. x',
      '<ol start="2" type="R%I:" class="marked" style="--marker-length:4"><li data-marker="RII:">x</li></ol>',
    ],
    [
      "A\n\n:   One\nmore\n\n    * x\n\nB\n: Two\nC\n: Three",
      "<dl><dt>A</dt><dd><p>One\nmore</p><ul><li>x</li></ul></dd><dt>B</dt><dd>Two</dd><dt>C</dt><dd>Three</dd></dl>",
    ],
    ["**MUST\nNOT** **MUST go**", '<p><strong class="bcp14">MUST\nNOT</strong> <strong>MUST go</strong></p>'],
    ["<name>\nis <a-b> or <b>c</b>\\ d", "<p>&lt;name&gt;\nis &lt;a-b&gt; or <b>c</b>\u00a0d</p>"],
    ["The \\ character", "<p>The \\ character</p>"],
    ["    x //<<1>> // y\n\n<<1>> <<2>>", "<pre>x // y(callout 1)</pre><p>(callout 1) &lt;&lt;2&gt;&gt;</p>"],
    ["> q\n****\n\nQuote: Ada", "<figure><blockquote><p>q</p></blockquote><figcaption>Ada</figcaption></figure>"],
  ]);

  const targets = `
# OAuth 2.0
!---
![](a.png)
Figure: Left {#left}

![](b.png)
Figure: Right
!---
Figure: Both {#both}

a|b
-|-
Table: Sums {#sums}

{backmatter}
# Extra
<reference anchor="k"><front><title>K</title></front></reference>`;
  testPairs(
    async (text) => plainText((await parseLong(`${text}\n${targets}`)).children[0]),
    [
      ["(#oauth-2-0), (#extra), (#both), (#left), [](#sums)", "Section 1, Appendix A, Figure 1, Figure 1(a), Table 1"],
      ["Chapter (#oauth-20), (#both, use title), (#sums, use counter) (#12)", "Chapter 1, Both, 1 (#12)"],
      ["[@!RFC1;\n@?k] [@both].[@-RFC2][-@RFC3]", "[RFC1] [k] Figure 1."],
      [
        "[@k, section 5] [@k, see, section 5] [@k, (see) section A.1]",
        "Section 5 of [k] [k], Section 5 [k] (Appendix A.1)",
      ],
      ["@k [@k](in full) @k. a@k @other", "@k [k](in full) [k]. a@k @other"],
      ["[@k p. 23] [@RFC1@STD2] [@k](x)", "[k, p. 23] [RFC1] of [STD2] @k"],
      ["a(!x, y)(!!z)(((w))) b^[See [@k].]", "a b"],
    ],
  );

  test("the bibliography has each cited work once, with its kind and its XML", async () => {
    const xml = `<reference anchor='k' target='https://example.com'>
<front><title>A &amp; B</title>

    <author initials="A." surname="Park"/><author><organization>W3C</organization></author>
    <date year="2020"/></front><seriesInfo name="DOI" value="1"/></reference>`;
    const deck = await parseWith(
      `[@k] [@!k] [@?I-D.a-b#06]\n\n${xml}\n<reference anchor="unused"></reference>`,
      {},
      "a.md",
    );
    const work = { title: "A & B", by: "A. Park, W3C", year: "2020", series: "DOI 1", url: "https://example.com" };
    expect(deck.bibliography).toMatchObject([
      { key: "I-D.a-b", kind: "informative", draftVersion: "06", work: { title: "draft-a-b-06" } },
      { key: "k", kind: "normative", xml, work },
    ]);
    expect(plainText(deck)).toContain("Normative References\n\n[k]\nA. Park, W3C, A & B, DOI 1, 2020.");
  });

  test(".references puts the list in its own place", async () => {
    const deck = await parseWith("# T\n\n## A\n\n[@!RFC1]\n\n.references\n\n## B", {}, "a.article");
    expect(plainText(deck)).toBe("T\n\nA\n\n[RFC1]\n\n[RFC1]\nRFC 1.\n\nB");
  });

  test("the index names sections by their numbers, and has the main place in bold", async () => {
    const html = await long("# A\n(!x)^[(!y)]\n# B\n(!!x)");
    expect(html.replace(/<\/?a\b[^>]*>/g, "")).toContain("<li>x: 1, <strong>2</strong></li><li>y: 1</li>");
  });
});
