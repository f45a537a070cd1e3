import { describe, expect, test } from "vitest";
import { render } from "../../server/index.ts";
import { parseSiteSettings } from "../../server/parse/site-settings.ts";
import { parseWith, renderSlideContents, renderSlides, simplifyHtml, testPairs } from "./support.ts";

const withSettings = (settings, body = "# T\n\n## A\n") => `---\n${settings}\n---\n${body}`;

test.each([
  '---\ntitle: T\nsubtitle: S\ndate: 2021-03-04\nby: [Ada <a@a.test>, Bo]\ntags: [x, y]\nsummary: "*M*"\noldurl: /old\nroom: 4\n---\n## A',
  ...["+++", "%%%"].map(
    (fence) =>
      `${fence}\ntitle = "T"\nsubtitle = "S"\ndate = 2021-03-04\nby = ["Ada <a@a.test>", "Bo"]\ntags = "x, y"\nsummary = "*M*"\noldurl = ["/old"]\nroom = 4\n${fence}\n* A`,
  ),
])("the header can be given as settings: %j", async (text) => {
  const deck = await parseWith(text);
  expect(deck).toMatchObject({ metadata: { room: 4 }, diagnostics: [], children: [{ id: "a" }] });
  expect(deck.header).toMatchObject({
    title: [{ value: "T" }],
    subtitle: [{ value: "S" }],
    date: { text: "2021-03-04", time: "2021-03-04T11:00:00.000Z" },
    authors: [{ name: "Ada" }, { name: "Bo" }],
    tags: ["x", "y"],
    summary: [{ font: "italic" }],
    oldUrls: ["/old"],
  });
});

test.each([
  ["theme: dark", { theme: "dark" }],
  ["css: my.css", { css: "my.css" }],
  ["aspect: 4:3", { aspect: "4:3" }],
  ["lang: pt_BR", { lang: "pt-BR" }],
  ["footer: 2021", { footer: "2021" }],
  ["duration: 25", { duration: 1500 }],
  ["duration: 1h30m", { duration: 5400 }],
  ["toc: false", { toc: false }],
  ["toc: {title: Plan, max: 2}", { toc: { title: "Plan", min: 2, max: 2 } }],
  ["Draft: true", { draft: true }],
  ["redirect: /new", { redirect: "/new" }],
  ["theme:", { aspect: "16:9", closing: "Thank you", split: 2, smart: false, draft: false }],
])("%s", async (line, settings) => {
  expect(await parseWith(withSettings(line))).toMatchObject({ settings, diagnostics: [] });
});

test.each([
  ["theme: pink", "blueprint, contrast or go"],
  ["aspect: wide", "16:9 or 4:3"],
  ["lang: English!", "a language tag"],
  ["duration: soon", "such as 25m"],
  ["closing: [a]", "text or false"],
  ["split: 4", "2 or 3"],
  ["toc: {min: 9}", "heading levels"],
  ["smart: 1", "true or false"],
  ["references: {k: {by: Ada}}", "a title"],
  ["title: {a: b}", "text"],
])("%s is an error that leaves other settings intact", async (line, words) => {
  const deck = await parseWith(withSettings(`footer: F\n${line}`));
  expect(deck.diagnostics).toMatchObject([
    { code: "bad-setting", message: expect.stringContaining(words), range: { start: { line: 3 } } },
  ]);
  expect(deck.settings.footer).toBe("F");
});

test.each([
  ["---\ndraft: yes\n---\n# T", "bad-setting"],
  ["---\ndraft: true\ntitle: a: b\n---\n# T", "bad-front-matter"],
  ["+++\ndraft = true\ntitle = T\n+++\n# T", "bad-front-matter"],
  ["---\ndraft: true\n\n# T", "bad-front-matter"],
])("an error in the settings does not publish a draft: %j", async (text, code) => {
  expect(await parseWith(text)).toMatchObject({
    settings: { draft: true },
    diagnostics: [{ code }],
    header: { title: [{ value: "T" }] },
  });
});

describe("the effect of settings on the page", () => {
  testPairs(
    async (text) => (await renderSlideContents(text)).join(" | "),
    [
      [withSettings("closing: Questions?"), "<h1>T</h1> | <h2>A</h2> | <h2>Questions?</h2>"],
      [withSettings("closing: false\nsplit: 3", "## A\n### B\n#### C"), ' | <h2>A</h2> | <h2>B</h2><h4 id="c">C</h4>'],
      ["---\ntitle: 1.10\nclosing: false\n...\n## A", "<h1>1.10</h1> | <h2>A</h2>"],
      [
        withSettings("closing: false\nsmart: true", '## A\n"*It\'s*" -- 1--2 --- --flag... `"a"` \\"'),
        " | <h2>A</h2><p>“<em>It’s</em>” – 1–2 — --flag… <code>&quot;a&quot;</code> &quot;</p>",
      ],
      [withSettings("closing: false\nsmart: true", '"T"\n\n* A'), "<h1>“T”</h1> | <h2>A</h2>"],
    ],
  );

  test("footer appears on every slide", async () => {
    for (const slide of await renderSlides(await parseWith(withSettings("footer: A & B"))))
      expect(slide).toContain("A &amp; B");
  });

  test("toc sets the title and depth of the contents", async () => {
    const deck = await parseWith(withSettings("toc: {title: Plan, max: 2}", "## A\n.toc\n### B"), {}, "a.article");
    expect(simplifyHtml(await render(deck))).toContain('<p class="label">Plan</p><ol><li><a href="#a">A</a></li></ol>');
  });
});

describe("present.toml", () => {
  test("gives a title and defaults", async () => {
    const site = await parseSiteSettings('title = "Talks"\ntheme = "dark"\nby = "Ada"\n');
    expect(site).toMatchObject({
      title: "Talks",
      defaults: { theme: "dark" },
      header: { authors: [{ name: "Ada" }] },
      diagnostics: [],
    });
  });

  test.each(["draft = true", 'redirect = "/x"', "play = true", "version = 2"])("rejects %s", async (line) => {
    const site = await parseSiteSettings(`theme = "dark"\n${line}\n`);
    expect(site).toMatchObject({
      defaults: { theme: "dark", draft: false },
      diagnostics: [{ range: { start: { line: 2 } } }],
    });
    expect(site.defaults.redirect).toBeUndefined();
  });
});
