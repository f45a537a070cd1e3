import fc from "fast-check";
import { expect, test } from "vitest";
import { childElements, HtmlDocument } from "../../server/export/html-document.ts";
import { isPlainlyNested } from "../../server/render/html/nesting.ts";

test("markup that is plainly nested stays within its container", () => {
  const names = "div p b a li ul dl dd h1 h2 h3 svg svg g text style table tbody tr td span iframe pre".split(" ");
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 6, depthSize: "large" },
      fc.constantFrom(
        "text",
        "<br>",
        "<div/>",
        '<img alt="<">',
        "</div>",
        "<!--",
        "<rect/>",
        "<svg/>",
        "<!-- a -->",
        "<![CDATA[a]]>",
        "<?xml a?>",
      ),
      {
        weight: 6,
        arbitrary: fc
          .tuple(fc.constantFrom(...names), fc.array(tie("node"), { maxLength: 2 }))
          .map(([name, inside]) => `<${name}>${inside.join("")}</${name}>`),
      },
    ),
  }));
  const plain = fc.sample(node, { seed: 5, numRuns: 20_000 }).filter(isPlainlyNested);
  expect(plain.length).toBeGreaterThan(2000);
  for (const html of new Set(plain)) {
    const [outer] = new HtmlDocument(`<!doctype html><div><div>${html}</div>after<hr></div>`).findByTag("div");
    expect([html, childElements(outer).map(({ tagName }) => tagName)]).toEqual([html, ["div", "hr"]]);
  }
});
