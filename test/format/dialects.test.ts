import { describe, expect, test } from "vitest";
import { convertSource } from "../../server/format/convert.ts";

const header = "---\nclosing: false\n---\n\n# T\n\n";
const lookWarning = "The deck's theme and styles are not carried over. It keeps them if it is served as it is.";
const stepWarning = "A talk reveals whole blocks from top to bottom, so this step is not carried over.";
const files = {
  "a.ts": "one\n// #region main\ntwo\n// #endregion\n",
  "public/a.png": "",
  "part.md": "# P\n\n<Foo />\n",
};
const toolFiles = {
  read: (path) => files[path],
  list: (folder) => ({ files: folder === "public" ? ["a.png"] : [], folders: [] }),
};

async function convert(text, from) {
  const { text: talk, warnings } = await convertSource(text, "deck.md", { from, read: toolFiles.read, toolFiles });
  return [talk, ...warnings.map(({ line, message }) => `${line}: ${message}`)];
}

/** Each row holds the text after the first separator (from line 4), the expected slides, and any warnings. */
const testSlides = (from, rows) =>
  test.each(rows)("%j", async (before, after, ...warnings) => {
    expect(await convert(`# T\n\n---\n${before}\n`, from)).toEqual([`${header}${after}\n`, ...warnings]);
  });

describe("in every dialect", () => {
  testSlides("marp", [
    ["\n# A\n\n## B\n\n### C", "## A\n\n### B\n\n#### C"],
    [
      "\n.code a\n\n// b\n\n: c\n\n```\n---\n// d\n<!-- e -->\n```",
      "##\n\n\\.code a\n\n\\// b\n\n\\: c\n\n```\n---\n// d\n<!-- e -->\n```",
    ],
    ["\n# A<br>b `<i>`", "## A b `<i>`"],
    ["\n| a | b |\n|:-|-:|\n| ~~c~~ \\| d | $e$ |", "##\n\n| a | b |\n| :-- | --: |\n| ~~c~~ \\| d | $e$ |"],
    ["\n> a\n>\n> - b\n>   - c", "##\n\n> a\n>\n> - b\n>   - c"],
    ["\n<div>\n// a\n<pre>\nb\n# c</pre>\n</div>", "##\n\n<div>\n&#47;/ a\n<pre>&#10;b&#10;# c</pre>\n</div>"],
    ["\n<div>\n<pre>a\n\n---\n# B\n<pre>c</pre>", "##\n\n<div>\n<pre>a</pre>\n\n## B\n\n<pre>c</pre>"],
    ["\n![bg](a.png)\nb", "##\n\nb\n\n.background a.png"],
    ["\na\n<!-- <ruby>b<rt>c</rt></ruby> -->", "##\n\na\n\n: \\<ruby>b\\<rt>c\\</rt>\\</ruby>"],
  ]);

  test.each([
    ["# T\n## Sub\n\n- a\n", "# T\nSub\n\n- a\n"],
    ["# T\n\nBy <b>me</b>\n\n## More\n", "# T\n\n<div>\n\nBy <b>me</b>\n\n**More**\n\n</div>\n"],
  ])("the first slide stays one slide: %j", async (deck, talk) =>
    expect(await convert(deck, "reveal")).toEqual([`---\nclosing: false\n---\n\n${talk}`]),
  );

  test("a deck with no heading gets the name of its file as its title", async () => {
    expect(await convert("a\n", "reveal")).toEqual([
      "---\nclosing: false\n---\n\n# deck\na\n",
      "1: A talk starts with a title, so this slide was given one.",
    ]);
  });

  test("a draft stays a draft", async () => {
    expect(await convert("---\ndraft: true\n---\n# T\n", "marp")).toEqual([
      "---\ndraft: true\nclosing: false\n---\n\n# T\n",
    ]);
  });
});

describe("Marp", () => {
  test("front matter becomes settings", async () => {
    const deck = "---\nmarp: true\ntheme: gaia\nsize: 4:3\nauthor: Ada\nfooter: No. #1\n---\n# T\n<!-- Hello -->\n";
    expect(await convert(deck)).toEqual([
      '---\nby: Ada\naspect: 4:3\nfooter: "No. #1"\nclosing: false\n---\n\n# T\n\n: Hello\n',
      `3: ${lookWarning}`,
    ]);
  });

  testSlides("marp", [
    ["\nA\n---\nb\n\n***\n\nc", "## A\n\nb\n\n##\n\nc"],
    ["\n# A\n<!--\n  one\n-->\nb <!-- To do: two -->", "## A\n\nb\n\n: one\n:\n: To do: two"],
    [
      "<!-- class: invert -->\n# A\n\n---\n<!-- _class: lead -->\n# B\n\n---\n# C",
      "## A {.inverted}\n\n## B {.centered}\n\n## C {.inverted}",
    ],
    ["# A\n![bg](<a b.png>)\n\n![w:720 Curve](c.png)", '## A\n\n![Curve](c.png){width=700}\n\n.background "a b.png"'],
    ["# A\nb\n\n![bg right](a.png)", "## A {.split .right}\n\n.image a.png\n\nb"],
    [
      "![bg](a.png)\n![bg](b.png)",
      "##\n\n.background a.png",
      "5: A slide has one background, so this one is left out.",
    ],
    ["* a\n* b\n\nc\nd\n\n1) e\n1) f", "##\n\n.pause\n- a\n.pause\n- b\n\nc\\\nd\n\n.pause\n1. e\n.pause\n2. f"],
    ["<!-- _header: H -->\na", "##\n\na", "4: A talk has no header, so this one is left out."],
    ["<style scoped>\np { top: 0 }\n</style>\n\na", "##\n\na", `4: ${lookWarning}`],
  ]);
});

describe("Slidev", () => {
  test("front matter becomes settings", async () => {
    const deck = "---\ncolorSchema: dark\ninfo: About\nbackground: /a.png\n---\n# T\n";
    expect(await convert(deck)).toEqual([
      "---\nsummary: About\ntheme: dark\nclosing: false\n---\n\n# T\n\n.background public/a.png\n",
      `2: ${lookWarning}`,
    ]);
  });

  test("attributes do not become text", async () => {
    expect(await convert("---\nmdc: true\n---\n# T\n\n---\n\n# A {.big}\n\n**b**{.red}\n", "slidev")).toEqual([
      `${header}## A\n\n<span class="red">**b**</span>\n`,
    ]);
  });

  testSlides("slidev", [
    ["layout: center\nrouteAlias: a\n---\n# A\nb\n<!-- note -->", "## A {#a .centered}\n\nb\n\n: note"],
    ["---\n\n# A", "## A"],
    ["layout: two-cols\n---\n# A\nb\n::right::\n## C", "## A\n\n.columns\n\nb\n\n.column\n\n### C\n\n.end"],
    ["layout: two-cols\n---\n# A\n::right::\n# C", "##\n\n.columns\n\n### A\n\n.column\n\n### C\n\n.end"],
    ["layout: image-left\nimage: /a.png\n---\n# A\nb", "## A {.split}\n\n.image public/a.png\n\nb"],
    ["\n![](/imgs/x.png)", "##\n\n![](/imgs/x.png)"],
    [
      "\n<v-clicks>\n\n- a\n- b\n\n</v-clicks>\n\n<p v-click>c</p>",
      "##\n\n.pause\n- a\n.pause\n- b\n\n.pause\n<p>c</p>",
    ],
    ["\na <b v-click>b</b>", "##\n\na <b>b</b>", `5: ${stepWarning}`],
    ["\n```ts {1|2-3}{lines:true}\na\nb\nc\n```", "##\n\n```ts {1|2-3} numbers\na\nb\nc\n```"],
    ["\n```js {monaco-run}\na\n```", "##\n\n```js play\na\n```"],
    ["\n````md magic-move\n```js\na\n```\n```js\nb\n```\n````", "##\n\n```js\na\n```\n\n.morph\n\n```js\nb\n```"],
    ["\n<<< @/a.ts", "##\n\n.code a.ts"],
    [
      "\n<<< @/a.ts#main",
      "##\n\n```ts\ntwo\n```",
      "5: These lines of a.ts are copied, and no longer follow that file.",
    ],
    ["src: part.md\n---", "## P", "1: In part.md:3: <Foo> needs Vue, so only its content is shown."],
    ["hide: true\n---\n# A\n<!-- b -->", "## A {.skip}\n\n: b"],
  ]);
});

describe("reveal.js", () => {
  testSlides("reveal", [
    ['\n## A\n\nNote: one\n\n--\n\n## B\n<aside class="notes">three</aside>', "## A\n\n: one\n\n## B\n\n: three"],
    ['\n<!-- .slide: id="a" data-background="a.png" -->\n## A\n[b](#/a)', "## A {#a}\n\n[b](#a)\n\n.background a.png"],
    [
      '\n- a\n- b <!-- .element: class="fragment" -->\n\nc <!-- .element: class="fragment" -->',
      "##\n\n- a\n.pause\n- b\n\n.pause\nc",
    ],
    [
      "\n```js [7: 1|2]\na\nb\n```",
      "##\n\n```js {1|2} numbers\na\nb\n```",
      "5: Lines are numbered from 1, not from 7.",
    ],
  ]);

  test("a hidden first slide stays hidden, and the next one is the title slide", async () => {
    const deck = '<!-- .slide: data-visibility="hidden" -->\n# A\n\n---\n\n# T\n';
    expect(await convert(deck, "reveal")).toEqual([`${header}## A {.skip}\n`]);
  });
});
