import { describe, expect, test } from "vitest";
import { long, parseLong } from "./long-support.ts";
import { testPairs } from "./support.ts";

describe("includes", () => {
  const files = {
    "ch/one.md": "---\ntitle: Own\n---\n\nOne ![](p.png)\n\n{{two.md}}\n",
    "ch/two.md": "Two\n\n<{{a.txt}}[2,3]\n",
    "ch/bad.md": "Fine\n\n* See (#none).\n\n{{gone.md}}\n\n{{../book.md}}\n",
    "a.txt": "1\n2\n3\n4\n",
    "book.md": "",
    "t.md": "a|b\n-|-\n1|2\n",
    "draft.md": "---\ndraft: true\n---\nSecret",
    "talk.slide": "# Talk\n\n: Secret\n",
  };
  testPairs(
    long,
    [
      [
        "Zero\n{{ch/one.md}}\nEnd",
        '<p>Zero</p><p>One <img src="ch/p.png" alt=""></p><p>Two</p><pre>2\n3</pre><p>End</p>',
      ],
      [
        '<{{a.txt}}[/3/,;prefix="C: "]\nFigure: F',
        "<figure><pre>C: 3\nC: 4</pre><figcaption>Figure 1: F</figcaption></figure>",
      ],
      ["1.  Item\n\n    {{a.txt}}[2]\n\n    <{{a.txt}}[1]", "<ol><li><p>Item</p><p>2</p><pre>1</pre></li></ol>"],
      [
        "```\n{{a.txt}}\n```\n\n    {{a.txt}}\n\n`{{a.txt}}`",
        "<pre>{{a.txt}}</pre><pre>{{a.txt}}</pre><p><code>{{a.txt}}</code></p>",
      ],
      ["{{draft.md}}\n<{{a.txt}}[9]", "[forbidden-file at 6][no-match at 7]"],
      ['{prefix="S: "}\n<{{a.txt}}[1]', "<pre>S: 1</pre>"],
      ["{{talk.slide}}", '<h1 id="talk">1 Talk</h1>'],
    ],
    files,
  );

  test("a message names the file and the line of the mistake", async () => {
    const { diagnostics } = await parseLong("{{ch/one.md}}\n\n> {{ch/bad.md}}\n\n[@nobody]", files);
    expect(
      diagnostics.map(({ code, file, range: { start } }) => `${file}:${start.line}:${start.column} ${code}`),
    ).toEqual([
      "ch/bad.md:3:7 missing-section",
      "ch/bad.md:5:1 missing-file",
      "ch/bad.md:7:1 include-cycle",
      "book.md:10:1 unknown-reference",
    ]);
  });

  test("an id above an include names what that brings", async () => {
    expect(await long("{#t}\n{{t.md}}\n\n(#t)", files)).toMatch(/^<figure id="t">.*<a href="#t"[^>]*>Table 1<\/a>/s);
  });

  test("files that include each other many times over are stopped", async () => {
    const many = Object.fromEntries(
      [..."0123456789"].map((at) => [`${at}.md`, `{{${Number(at) + 1}.md}}\n`.repeat(9)]),
    );
    expect((await parseLong("{{0.md}}", many)).diagnostics.at(-1).code).toBe("include-cycle");
  });
});
