import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, render } from "../../server/index.ts";
import { dotSvg } from "../../server/render/figures/dot.ts";
import { sanitize } from "../../server/render/html/sanitize.ts";

async function draw(body, csv = "", settings = "") {
  const deck = await parse(`${settings}# T\n\n## S\n\n${body}`, { file: "t.slide", read: () => csv });
  return render(deck, deck.children[0].children);
}
const fence = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;
const textsOf = (html) => Array.from(html.split("</svg>")[0].matchAll(/<text[^>]*>([^<]*)/g), ([, text]) => text);
const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index)).join("\n");

describe("a chart", () => {
  test("writes its values in the document's language, and lists them in a table", async () => {
    const html = await draw(".chart bar a.csv x=n y=v", "n,v\n<b>,1.5%\nb,-2%", "---\nlang: de\n---\n");
    expect(textsOf(html)).toEqual(["v", "1,5%", "−2,0%", "&lt;b&gt;", "b"]);
    expect(html).toContain('<th scope="row">&lt;b&gt;</th><td>1,5%</td>');
  });

  test("has a gap at an empty cell, and no tick between years", async () => {
    const html = await draw(".chart line a.csv x=year y=v", "year,v\n2020,1\n2021,2\n2022,\n2023,3\n2024,2");
    expect(/<path d="([^"]*)" fill="none"/.exec(html)[1].match(/M/g)).toHaveLength(2);
    expect(textsOf(html)).toEqual(["v", "0", "1", "2", "3", "2020", "2021", "2022", "2023", "2024", "2"]);
  });

  test("leaves room for the text on its slide", async () => {
    const heightWith = async (text) =>
      Number(/viewBox="0 0 1100 (\d+)/.exec(await draw(`.chart bar a.csv x=n y=v\n\n${text}`, "n,v\na,1"))[1]);
    expect([await heightWith(""), await heightWith("- One\n- Two")]).toEqual([490, 414]);
  });

  test("of many rows stays small, and keeps a single peak", async () => {
    const csv = `n,v\n${rows(10_000, (index) => `${index},${index === 4321 ? 100 : index % 7}`)}`;
    const html = await draw(".chart line a.csv x=n y=v", csv);
    expect(html.length).toBeLessThan(60_000);
    const top = [...html.split("</svg>")[0].matchAll(/<path d="M[\d.]+ ([\d.]+)L/g)].at(-1)[1];
    expect(/<path d="([^"]*)" fill="none"/.exec(html)[1]).toContain(` ${top} `);
    expect(html).toContain("401 of its 10000 rows");
  });

  test("of any numbers has its labels inside the drawing", async () => {
    const cell = fc.oneof(fc.constantFrom("", 0), fc.integer(), fc.double({ min: -1e20, max: 1e20, noNaN: true }));
    const table = fc.array(fc.tuple(fc.integer({ min: -50, max: 3000 }), cell, cell), { maxLength: 30 });
    const kind = fc.constantFrom("bar", "line", "area", "scatter");
    const property = fc.asyncProperty(kind, fc.constantFrom("", "Row "), table, async (kind, word, table) => {
      const csv = `x,a,b\n${[[7, 0, 0], ...table].map((row) => word + row.join()).join("\n")}`;
      const html = await draw(`.chart ${kind} a.csv x=x y=a,b`, csv);
      expect(html).toContain("<svg");
      expect(html).not.toMatch(/NaN|Infinity|undefined|<text x="-|<text x="[^"]*" y="(-|49|[5-9]\d\d)/);
    });
    await fc.assert(property, { seed: 15, numRuns: 60, endOnFailure: true });
  });
});

describe("a graph", () => {
  test("has the theme's colours, except where the author chose one", async () => {
    const source = "/* { */ digraph { a -> b [color=red]; b [style=filled fillcolor=navy]; c [fontname=Courier] }";
    const html = await draw(fence("dot", source));
    expect(html).toContain('aria-label="Graph: a to b"');
    expect(html).toMatch(/<ellipse fill="var\(--node-fill[^>]*stroke="var\(--accent.*?fill="var\(--text[^>]*>a</);
    expect(html).toMatch(/<ellipse fill="navy".*?fill="#ffffff">b</);
    expect(html).toContain('stroke="red"');
    expect(html.match(/font-family="\w+/g)).toEqual(['font-family="Courier']);
    expect(html).not.toContain("#0a0b");
  });

  test("that would take hours is given up, and the next is drawn", async () => {
    const value = `digraph { layout=neato; maxiter=999999999; epsilon=0; {${rows(300, String)}} -> {${rows(200, String)}} }`;
    await expect(dotSvg({ value }, 100)).rejects.toThrow("Its layout takes more than 0.1 s.");
    expect(await dotSvg({ value: "graph { a }" })).toContain(">a</text>");
  });

  test("has no link that runs script", async () => {
    const html = await draw(fence("dot", 'graph { a [URL="javascript:x()"]; b [URL="https://example.test/"] }'));
    expect(html.match(/href="[^"]*"/g)).toEqual(['href="https://example.test/"']);
  });

  test.each([
    ["digraph {\n  a ->\n  -> b\n}", "In line 8: syntax error near"],
    ["", "It must hold a graph"],
    ['graph { a [image="package.json"] }', "cannot show a picture from a file"],
  ])("with an error says so, case %#", async (source, message) => {
    expect(await draw(fence("dot", source))).toContain(message);
  });
});

describe("a Mermaid diagram", () => {
  const stepsOf = (html) =>
    Object.fromEntries(Array.from(html.matchAll(/data-id="([^"]*)" data-step="(\d)"/g), ([, id, step]) => [id, +step]));

  test("marks what follows each pause, and is laid out as it is without them", async () => {
    const source = "flowchart LR\nA --> B\n%% pause\nsubgraph S\nC\n  %%pause\nD\nend\nB --> C";
    const html = await draw(fence("mermaid", source));
    expect(stepsOf(html)).toEqual({ S: 1, C: 1, D: 2, L_B_C_0: 2 });
    const plain = await draw(fence("mermaid", source.replace(/ *%% ?pause/g, "")));
    const geometry = (text) => text.replace(/ data-steps?="\d"|diagram-\w+/g, "");
    expect(geometry(html)).toBe(geometry(plain));
  });

  test("may pause inside a block or an activation", async () => {
    const source = "sequenceDiagram\nA->>B: 1\nactivate B\nloop\nA->>B: 2\n%% pause\nB->>C: 3\nend\ndeactivate B";
    expect(stepsOf(await draw(fence("mermaid", source)))).toEqual({ C: 1, "m:B&gt;C": 1 });
  });

  test("of another kind cannot pause", async () => {
    const html = await draw(fence("mermaid", 'pie\n"a": 1\n%% pause\n"b": 2'));
    expect(html).toContain("Only a flowchart or a sequence diagram");
    expect(html).not.toContain("data-steps");
  });

  test.each([
    "xychart-beta\nx-axis [a,b]\nbar [1,2]\nline [2,3]",
    "timeline\n2020 : a\n2021 : b",
    "mindmap\n root\n  a\n  b",
    "gitGraph\ncommit\nbranch b\ncommit",
    "sankey-beta\na,b,1",
  ])("has no colour of its own in %j", async (source) => {
    const html = await draw(fence("mermaid", source));
    expect(html).toContain("var(--chart-2");
    expect(html).not.toMatch(/(fill|stroke|stop-color)="#/);
  });
});

test.each([
  ["example.com/a/", '<a href="https://example.com/a/" target="_blank" rel="noopener">example.com/a</a>'],
  ["mailto:ada@example.com", 'aria-label="QR code of mailto:ada@example.com"'],
  ["other.slide", "A phone cannot open"],
  [`https://example.com/${"a".repeat(1000)}`, "too fine to scan"],
])("a QR code has a whole address, case %#", async (address, expected) => {
  expect(await draw(`.qr ${address}`)).toContain(expected);
});

test("a hosted server's sanitiser takes nothing from a figure", async () => {
  const body = [
    ".chart area a.csv x=n y=v",
    ".qr https://example.com",
    fence("dot", "digraph { a -> b }"),
    fence("mermaid", "flowchart LR\nA\n%% pause\nB"),
  ];
  const html = await draw(body.join("\n\n"), "n,v\na,1\nb,2");
  const attributes = (text) => text.match(/<\w+| [\w-]+="/g);
  expect(attributes(sanitize(html))).toEqual(attributes(html));
});
