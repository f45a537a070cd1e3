import { expect, onTestFinished, test } from "vitest";
import { createServer, findSection, parse } from "../../server/index.ts";
import { builtInCommands } from "../../server/parse/commands/index.ts";
import { defaultSettings } from "../../server/parse/header/settings.ts";
import { createTempFolder } from "../support/folder.ts";
import { codeSpans, docsPage } from "./support.ts";

const pages = ["format", "settings", "themes"].map((name) => docsPage(`reference/${name}.md`));
const [format, settingsPage] = pages;
const files = Object.assign({}, ...pages.map((page) => page.files));

/** What the page says of each example, as markup to find in it. */
const shown = {
  "markdown.slide": ["14 March 2024", 'class="section-slide"', 'id="why"', "mailto:ada@example.com"],
  "authors.slide": ["Engineer, Example Ltd", "mailto:ben@example.com"],
  "highlights.slide": [/<mark>\tfmt.*<mark>\t\ttotal \+= n/s],
  "pictures.slide": ['alt="The queue grows after noon"', 'height="300"', ">The data</a>"],
  "title.slide": [/<article[^>]*title-slide split right.*Ada Park.*<img src="summit.svg"/s],
  "background.slide": ["width:50%", /has-background[^>]*dusk\.svg/],
  "urls.md": ['src="chart.png"', 'srcset="/images/logo-2x.png 2x"'],
  "legacy.slide": ["<strong>bursts</strong>", "<em>nobody plans</em>", ">the survey</a>", "<h3"],
  "commands.slide": ["playground", "<mark", "<em>four</em>"],
  "steps.slide": ['class="pause"', 'data-steps="2"'],
  "backup.slide": [/^(?!.*prices).*Thank you.*How we measured it/s],
  "columns.slide": [/--share:3"><h3.*Push.*--share:2"><h3.*Pull.*<\/div>\s*<p>Both/s],
  "include.slide": ['<a href="#why">Why queues grow</a>', "<strong>bursts</strong>"],
  "marks.md": ['<td align="right">', "checked", "<del>", "<sub>2", "<sup>2", "twitter.com/ada", "<abbr"],
  "blocks.md": ['class="footnotes"', 'class="alert warning"', 'class="aside"', "<dt>Throughput</dt>"],
  "maths.md": ["<mfrac>", "costs $5 or $10."],
  "diagram.md": ['class="diagram"><svg'],
  "labels.slide": [
    /<article[^>]*inverted/,
    'width="400"',
    'lang="fr"',
    "<figcaption>A proverb",
    '"#curve">Waiting time',
  ],
  "fences.slide": ["playground", 'data-steps="2"', 'num="3"', /jobs <span class="callout"/],
  "scholarly.article": ["(Little 1961)", 'id="ref-little"', "In (1), the shop", 'href="#index-term-1"'],
  "settings.slide": ["<h1>Queues</h1>", "Ben Ito", "<h2>Questions?</h2>", /themes\/dark/],
  "template.md": ['num="6"', "<mark", 'width="400"', "opens with {{."],
  "themed.slide": [/themes\/dark/],
  "classes.slide": [/<article[^>]*statement inverted/, /<article[^>]*full-bleed/],
};

async function serve(content) {
  const messages = [];
  const app = await createServer({ content: createTempFolder(content), log: (message) => messages.push(message) });
  onTestFinished(() => app.close());
  return async (path) => {
    const { statusCode, body } = await app.inject(path);
    expect([statusCode, messages], path).toEqual([200, []]);
    return body;
  };
}

const served = async (content, path) => (await serve(content))(path);

test("no example goes untried", () => {
  const tried = [
    ...Object.keys(shown),
    "sum.go",
    "site/present.toml",
    "acme-dark/present.toml",
    "acme/acme.css",
    "acme/present.toml",
  ];
  expect(Object.keys(files).sort()).toEqual(tried.sort());
  const fragments = pages.flatMap(({ fences }) => fences.filter(({ file }) => !file));
  expect(fragments).toEqual([]);
});

test("each example shows what the page says", async () => {
  const read = await serve(files);
  for (const [file, marks] of Object.entries(shown)) {
    const page = await read(`/${file}`);
    for (const mark of marks) expect(page, file).toMatch(mark);
    expect(page, file).not.toMatch(/class="diagnostic"|Check these numbers|been paged/);
  }
});

test("the present.toml sets the site's defaults", async () => {
  const page = await served({ "present.toml": files["site/present.toml"], "a.slide": "# It's" }, "/a.slide");
  for (const mark of ["It’s", "Ada Park", "Example Ltd"]) expect(page).toContain(mark);
});

test("the company theme is loaded by every talk of its folder", async () => {
  const site = { "present.toml": files["acme/present.toml"], "acme.css": files["acme/acme.css"], "sub/a.slide": "# A" };
  expect(await served(site, "/sub/a.slide")).toMatch(/<link[^>]*href="\/acme.css"/);
});

test.each(format.rows("Address"))("the address %s shows lines %s", async (address, expected) => {
  const deck = await parse(`# T\n\n## S\n\n.code sum.go ${codeSpans(address)[0]}`, { read: (path) => files[path] });
  const { lines } = findSection(deck, 1).children[0];
  expect([...new Set([lines[0].number, lines.at(-1).number])].join("–")).toBe(expected);
});

test("the tables have every command and setting", () => {
  const commands = format.rows("Command").map(([usage]) => /\w+/.exec(usage)[0]);
  expect(commands.sort()).toEqual(builtInCommands.map(({ name }) => name).sort());
  const settings = settingsPage.rows("Key").flatMap(([keys]) => codeSpans(keys));
  expect(settings).toEqual(expect.arrayContaining(Object.keys(defaultSettings())));
});
