import { describe, expect, test } from "vitest";
import { detectDialect, dialectToSlide } from "../../server/format/dialects/to-slide.ts";

const header = "---\nclosing: false\n---\n\n# T\n\n";

async function convert(text, from) {
  const { text: talk, warnings } = await dialectToSlide(text, from, "deck.slide");
  return [talk, ...warnings.map(({ line, message }) => `${line}: ${message}`)];
}

/** Each row holds the text after the first separator (from line 4), the expected slides, and any warnings. */
const testSlides = (from, rows) =>
  test.each(rows)("%j", async (before, after, ...warnings) => {
    expect(await convert(`# T\n\n---\n${before}\n`, from)).toEqual([`${header}${after}\n`, ...warnings]);
  });

test.each([
  ["---\nmarp: true\n---\n# T", "marp"],
  ["# T\n\n<!-- _class: lead -->", "marp"],
  ["---\ntheme: seriph\n---\n# T", "slidev"],
  ["# T\n\n---\nlayout: center\n---\n\n# A", "slidev"],
  ['# T\n<!-- .slide: id="a" -->', "reveal"],
  ["# T\n\n---\n\na\n\nNote: b\n\n---\n\nc", "reveal"],
  ["---\nlayout: post\npaginate: 5\n---\n# T\n\n---\n\nNote: a", undefined],
  ["# T\n\n```md\n![bg](a.png)\n::right::\n<!-- .slide: -->\n```\n\n`<!-- _class: lead -->`", undefined],
])("%j is detected as %s", (text, dialect) => expect(detectDialect(text)).toBe(dialect));

describe("in every dialect", () => {
  testSlides("marp", [
    ["\n# A\n\n## B\n\n### C", "## A\n\n### B\n\n#### C"],
    [
      "\n.code a\n\n// b\n\n: c\n\n```\n---\n// d\n<!-- e -->\n```",
      "##\n\n\\.code a\n\n\\// b\n\n\\: c\n\n```\n---\n// d\n<!-- e -->\n```",
    ],
    ["\n# A<br>b `<i>`", "## A b `<i>`", "5: The HTML in this heading is not carried over."],
    ["\n# A\n\n---\n", "## A"],
  ]);

  test("a first slide with more than text continues on a second slide", async () => {
    expect(await convert("# T\n## Sub\n\n- a\n", "reveal")).toEqual([
      "---\nclosing: false\n---\n\n# T\nSub\n\n##\n\n- a\n",
      "4: A title slide holds only lines of text, so the rest of it is now the second slide.",
    ]);
  });

  test("a deck with no heading gets the name of its file as its title", async () => {
    expect((await convert("a\n", "reveal"))[0]).toBe("---\nclosing: false\n---\n\n# deck\n\n##\n\na\n");
  });

  test("broken front matter is rejected", async () => {
    await expect(convert("---\ntitle: [\n---\n# T\n", "marp")).rejects.toMatchObject({ line: 2 });
  });
});

describe("Marp", () => {
  test("front matter becomes settings", async () => {
    const deck =
      "---\nmarp: true\n# why\ntheme: gaia\nsize: 4:3\nauthor: Ada\nfooter: No. #1\n---\n# T\n<!-- Hello -->\n";
    expect(await convert(deck, "marp")).toEqual([
      '---\naspect: 4:3\nby: Ada\nfooter: "No. #1"\nclosing: false\n---\n\n// # why\n\n# T\n\n// theme: gaia\n\n: Hello\n',
      "4: theme is not carried over.",
    ]);
  });

  testSlides("marp", [
    ["\nA\n---\nb\n\n***\n\nc", "## A\n\nb\n\n##\n\nc"],
    ["\n# A\n<!--\n  one\n\n  ---\n-->\nb <!-- To do: two -->", "## A\n\nb\n\n: one\n:\n: ---\n:\n: To do: two"],
    [
      "<!-- class: invert -->\n# A\n\n---\n<!-- _class: lead -->\n# B\n\n---\n# C",
      "## A {.inverted}\n\n## B {.centered}\n\n## C {.inverted}",
    ],
    ["<!-- headingDivider: 2 -->\n# A\n## B\n### C", "## A\n\n## B\n\n### C"],
    ["# A\n![bg](<a b.png>)\n\n![w:720 Curve](c.png)", '## A\n\n.background "a b.png"\n\n![Curve](c.png){width=700}'],
    ["# A\nb\n\n![bg right](a.png)", "## A\n\n.columns\nb\n\n.column\n![](a.png)\n.end"],
    [
      "![bg blur](a.png)\n![bg](b.png)",
      "##\n\n.background a.png\n\n// ![bg](b.png)",
      "4: The image option blur is not carried over.",
      "5: A slide has one background, so this one is left out.",
    ],
    ["* a\n* b\n\nc\nd\n\n1) e\n1) f", "##\n\n.pause\n- a\n.pause\n- b\n\nc\\\nd\n\n.pause\n1) e\n.pause\n2) f"],
    ["<!-- _color: #fff -->\na", "##\n\n// _color: #fff\na", "4: _color is not carried over."],
    [
      "<style scoped>\np { top: 0 }\n</style>\n\na",
      "##\n\n// <style>\n// p { top: 0 }\n// </style>\n\na",
      "4: This style is not carried over. The css setting names a stylesheet.",
    ],
  ]);
});

describe("Slidev", () => {
  test("front matter becomes settings", async () => {
    const deck = "---\ncolorSchema: dark\ninfo: About\nbackground: /a.png\ntransition: fade\n---\n# T\n";
    expect(await convert(deck, "slidev")).toEqual([
      "---\ntheme: dark\nsummary: About\nclosing: false\n---\n\n# T\n\n// transition: fade\n\n.background public/a.png\n",
      "5: transition is not carried over.",
    ]);
  });

  testSlides("slidev", [
    [
      "layout: center\nrouteAlias: a\n---\n# A\n<!-- aside -->\nb\n<!-- note -->",
      "## A {#a .centered}\n\n// aside\nb\n\n: note",
    ],
    ["\n```yaml\nlayout: fact\n```\n# A", "## A {.statement}"],
    ["layout: two-cols\n---\n# A\nb\n::right::\n# C", "## A\n\n.columns\nb\n.column\n\n### C\n\n.end"],
    ["layout: image-left\nimage: /a.png\n---\n# A\nb", "## A\n\n.columns\n![](public/a.png)\n.column\nb\n\n.end"],
    [
      "\n<v-clicks>\n\n- a\n- b\n\n</v-clicks>\n\n<p v-click>c</p>",
      "##\n\n.pause\n- a\n.pause\n- b\n\n.pause\n<p>c</p>",
    ],
    ['\n<img\n  v-click\n  src="/a.png">', '##\n\n.pause\n<img\n//   v-click\n  src="public/a.png">'],
    ["\n```ts {1|2-3|all}{lines:true}\na\n```", "##\n\n```ts {1|2-3|} numbers\na\n```"],
    ["\n```ts {monaco}\na\n```", "##\n\n```ts\na\n```", "5: The code option {monaco} is not carried over."],
    ["\n<<< @/a.ts#main ts\n<Toc />", "##\n\n.code a.ts /#region main\\b/+1,/#endregion/-1\n.toc"],
    ['\n<Tweet id="1" />\n\na', '##\n\n// <Tweet id="1" />\n\na', "5: The component Tweet is not carried over."],
    ["hide: true\n---\n# A", "// # A", "5: This slide is hidden, so it was made a comment."],
  ]);
});

describe("reveal.js", () => {
  testSlides("reveal", [
    [
      '## A\n\nNote: one\ntwo\n\n--\n\n## B\n<aside class="notes">three</aside>',
      "## A\n\n: one\n: two\n\n## B\n\n: three",
    ],
    [
      '<!-- .slide: id="a" data-background="a.png" data-transition="zoom" -->\n## A\n[b](#/a)',
      "## A {#a}\n\n.background a.png\n\n// data-transition: zoom\n[b](#a)",
      "4: data-transition is not carried over.",
    ],
    [
      '- a\n- b <!-- .element: class="fragment" -->\n\nc\nd\n<!-- .element: class="fragment" -->',
      "##\n\n- a\n.pause\n- b\n\n.pause\nc\nd",
    ],
    ["```js [7: 1-2|3]\na\n```", "##\n\n```js {1-2|3} numbers\na\n```", "4: Lines are numbered from 1, not from 7."],
  ]);

  test("a custom separator splits slides", async () => {
    expect(await convert("---\nseparator: <!--s-->\n---\n# T\n<!--s-->\n## A\n", "reveal")).toEqual([
      `${header}## A\n`,
    ]);
  });
});
