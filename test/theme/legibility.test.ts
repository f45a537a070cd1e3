import { readFileSync } from "node:fs";
import { formatHex, wcagContrast } from "culori";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ContentRoot } from "../../server/content/content-root.ts";
import { loadOwnTheme } from "../../server/content/theme.ts";
import { TrackedFiles } from "../../server/content/tracked-files.ts";
import { builtInThemes } from "../../server/deck/themes.ts";
import { readRootProperties } from "../../server/theme/properties.ts";
import { check } from "../check/support.ts";
import { docsPage } from "../docs/support.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { serveFiles } from "../support/server.ts";

const acme = docsPage("reference/themes.md").files["acme/acme.css"];
const talkIn = (theme) => `---\ntheme: ${theme}\ncss: /a.css\n---\n# T\n\n## S\n\nText\n`;

function load(css, theme, folder = createTempFolder()) {
  writeFiles(folder, { "a.css": css });
  return loadOwnTheme({ theme, css: "/a.css" }, "t.slide", new TrackedFiles(new ContentRoot(folder)));
}

test("only what a stylesheet sets for the whole page at all times is read, with its line", () => {
  const css =
    '/* :root { --a: 0 } */\n@media print { :root { --b: 1 } }\n:root {\n  /* } */ --c: url(a;b);\n  --d:\n "x}" }\np { --e: 1 }';
  expect(Object.fromEntries(readRootProperties(css))).toEqual({
    c: { value: "url(a;b)", line: 4 },
    d: { value: '"x}"', line: 5 },
  });
});

test.each(builtInThemes.filter((name) => name !== "default"))("the theme %s passes its own check", async (name) => {
  const css = readFileSync(new URL(`../../static/themes/${name}.css`, import.meta.url), "utf8");
  expect((await load(`${css}:root { --probe: 1 }`, undefined)).poor).toEqual([]);
});

test("the manual's theme is left alone in the light, and gets a dark variant of its own hues", async () => {
  expect(await load(acme, undefined)).toMatchObject({ style: "", poor: [] });
  const { page, poor } = await load(acme, "dark");
  const [heading, ground] = [page.get("heading"), /#\w+/.exec(page.get("title-background"))[0]];
  expect(Math.min(wcagContrast(heading, "#0f131d"), wcagContrast(heading, ground))).toBeGreaterThan(9);
  expect(page.get("title-background")).toContain("#b3321b 94%");
  expect(Number.parseInt(heading.slice(1, 3), 16)).toBeGreaterThan(Number.parseInt(heading.slice(5), 16) + 20);
  expect(wcagContrast(page.get("inverted-text"), "#3b1209")).toBeGreaterThan(9);
  expect([poor, page.get("logo-filter")]).toEqual([[], "brightness(0) invert(1)"]);
});

test("whatever colours a theme has, both variants are legible", async () => {
  const folder = createTempFolder();
  const color = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255)).map((parts) => formatHex(`rgb(${parts})`));
  const variants = fc.constantFrom(["light", "#fff"], ["dark", "#0f131d"]);
  const isLegible = async (own, [theme, ground]) => {
    const css = `:root { ${Object.entries(own)
      .map(([name, value]) => `--${name}: ${value};`)
      .join("")} }`;
    const { page } = await load(css, theme, folder);
    const shown = (name) => page.get(name) ?? own[name];
    for (const name of ["text", "heading"]) expect(wcagContrast(shown(name), ground)).toBeGreaterThanOrEqual(4.5);
    expect(wcagContrast(shown("link") ?? shown("accent"), ground)).toBeGreaterThanOrEqual(4.5);
  };
  await fc.assert(fc.asyncProperty(fc.record({ text: color, heading: color, accent: color }), variants, isLegible), {
    seed: 1,
    numRuns: 40,
  });
});

test("a dark background alone makes a dark theme, which has a light variant", async () => {
  const css = ":root { --background: navy; --accent: gold }";
  const { page, isDark } = await load(css, undefined);
  expect([isDark, page.has("background"), wcagContrast(page.get("text"), "navy") > 7]).toEqual([true, false, true]);
  expect(wcagContrast((await load(css, "light")).page.get("background"), "#000")).toBeGreaterThan(18);
});

test("check warns of poor contrast at its line, and says what pages show", async () => {
  const css = ":root {\n  --heading: #fc0;\n  --inverted-background: #333;\n  --inverted-text: #555;\n}";
  expect(await check({ "t.slide": talkIn("default"), "a.css": css })).toEqual({
    found: ["a.css:2:1 poor-contrast", "a.css:4:1 poor-contrast"],
    messages: [
      expect.stringMatching(/^--heading has a contrast of 1\.5:1 .* Pages show #\w{6}/),
      expect.stringContaining("Make one"),
    ],
  });
});

test("talks and listings get the changes after the stylesheet, and a value stays inside its element", async () => {
  const css = `${acme}:root { --surface: #fff "</style><script>" }`;
  const site = { "t.slide": talkIn("dark"), "a.css": css, "present.toml": 'theme = "dark"\ncss = "/a.css"' };
  const { origin } = await serveFiles(site, ["-play=false"]);
  for (const path of ["/t.slide", "/"]) {
    const html = await (await fetch(origin + path)).text();
    expect(html).toMatch(/href="\/a\.css">\s*<style data-theme>[^<]*script>[^<]*--heading:#[^<]*<\/style>/);
  }
});
