import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { beforeEach, expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

const svg = (body) => `<svg xmlns="http://www.w3.org/2000/svg" width="160" height="90">${body}</svg>`;
const stripes = Array.from({ length: 8 }, (_, at) => `<rect x="${at * 20}" width="10" height="90" fill="#fff"/>`);
const slides = {
  cover: "Part {.cover}\n\n.image dark.svg",
  number: "1,000,000,000× {.number}\n\nfaster",
  quote: "{.quote}\n\n> Wise\nQuote: Someone",
  columns: "Columns\n\n.columns 3:1\nWide\n.column\nNarrow\n.end",
  percent: "Sizes\n\n.image dark.svg 25%\n.image dark.svg 30% _",
  dark: "On dark\n\n.background dark.svg\n\nText",
  busy: "On stripes\n\n.background busy.svg\n\nText",
  sparse: "Sparse\n\n- One",
  plain: "Plain {data-grow=false}\n\n- One",
  diff: "Diff\n\n```diff\n same\n-old word\n+new word\n```",
  terminal: "Terminal\n\n.terminal session.txt",
};
const talk = `---\ntransition: fade\nadvance: 20s\ncss: acme.css\n---\n# Talk {.split .right}\n\n.image dark.svg\n\n- Lead

## Spare {.backup}\n\nLater\n\n## Hidden {.skip}\n\nSecret\n\n## ${Object.values(slides).join("\n\n## ")}\n`;

let parts: Record<string, string>;
const slideAt = (number) => parts[`ppt/slides/slide${number}.xml`];
const slide = (name) => slideAt(Object.keys(slides).indexOf(name) + 2);

/** Returns the shapes that hold this text, with their boxes and their first font size in slide units. */
function findShapes(xml, text) {
  const shapes = xml.match(/<p:(sp|pic|graphicFrame)>.*?<\/p:\1>/gs).filter((shape) => shape.includes(text));
  return shapes.map((shape) => {
    const lengths = /off x="(\d+)" y="(\d+)"\/><a:ext cx="(\d+)" cy="(\d+)"/.exec(shape).slice(1);
    const [x, y, width, height] = lengths.map((length) => Math.round((Number(length) * 700) / 6_858_000));
    return { xml: shape, x, y, width, height, size: Math.round((Number(/ sz="(\d+)"/.exec(shape)?.[1]) * 7) / 540) };
  });
}
const findShape = (xml, text) => findShapes(xml, text)[0];

// One export serves all the tests. A temporary folder can be made only within a test, which `beforeAll` is not.
beforeEach(async () => {
  if (parts) return;
  const cwd = createTempFolder({
    "a.slide": talk,
    "acme.css": ':root { --logo: url("/dark.svg"); --heading-font: Palatino, serif }',
    "dark.svg": svg('<rect width="160" height="90" fill="#013"/>'),
    "busy.svg": svg(`<rect width="160" height="90"/>${stripes.join("")}`),
    "session.txt": "$ make\n\x1b[31mFailed\x1b[0m\n",
  });
  expect(await runPresent(["export", "a.slide", "-o", "a.pptx"], { cwd })).toMatchObject({ status: 0, stderr: "" });
  const files = Object.entries(unzipSync(readFileSync(join(cwd, "a.pptx"))));
  parts = Object.fromEntries(files.map(([name, bytes]) => [name, strFromU8(bytes)]));
});

test("the title slide takes a class and content, and the theme's logo and kind of font", () => {
  const [picture, logo] = findShapes(slideAt(1), "<p:pic>");
  expect(picture).toMatchObject({ x: 622, y: 0, width: 622, height: 700 });
  expect(logo).toMatchObject({ width: 64, height: 36 });
  expect(findShape(slideAt(1), "Lead")).toMatchObject({ x: 72, width: 502 });
  expect(parts["ppt/theme/theme1.xml"]).toContain('<a:majorFont><a:latin typeface="Georgia"/>');
});

test("cover, number and quote slides have their layouts", () => {
  expect(findShape(slide("cover"), "<p:pic>")).toMatchObject({ width: 1244, height: 700 });
  expect(findShape(slide("cover"), ">Part<").y).toBeGreaterThan(480);
  expect(findShape(slide("cover"), ">Part<").xml).toContain("F2F4FA");
  const figure = findShape(slide("number"), "1,000");
  expect([figure.size > 100, figure.height < 1.3 * figure.size]).toEqual([true, true]);
  expect(findShape(slide("quote"), "Wise").size).toBe(52);
});

test("columns keep their ratio, and pictures their percentages", () => {
  expect(["Wide", "Narrow"].map((text) => findShape(slide("columns"), text).width)).toEqual([795, 265]);
  expect(findShapes(slide("percent"), "<p:pic>").slice(0, 2)).toMatchObject([{ width: 275 }, { height: 210 }]);
});

test("text suits the picture behind it, and a busy picture is veiled", () => {
  expect(findShape(slide("dark"), "On dark").xml).toContain("FFFFFF");
  expect(["dark", "busy"].map((name) => slide(name).includes('name="Veil"'))).toEqual([false, true]);
});

test("a sparse slide grows and is balanced, unless that is turned off", () => {
  const [grown, plain] = ["sparse", "plain"].map((name) => findShape(slide(name), "One"));
  expect([grown.size, plain.size]).toEqual([36, 26]);
  expect(grown.y).toBeGreaterThan(plain.y + 100);
});

test("a diff has tinted rows, and a terminal is dark and keeps its colours", () => {
  const fills = Array.from(slide("diff").matchAll(/val="(\w+)"\/><\/a:solidFill><\/a:tcPr>/g), ([, hex]) => hex);
  expect(fills).toEqual(["F4F6FA", "F4E2E6", "D9EDE6"]);
  expect(findShape(slide("terminal"), "make").xml).toMatch(/0A0D15.*7EE29B.*FF8F96.*Failed/s);
});

test("a backup slide comes last with no number, a skipped one is left out, and slides turn as the settings say", () => {
  const count = Object.keys(slides).length + 3;
  expect(slideAt(count - 1)).toContain("Thank you");
  expect(slideAt(count)).toMatch(/Spare.*>Backup</s);
  expect(Object.values(parts).join()).not.toContain("Secret");
  expect(slideAt(2)).toContain('advTm="20000"><p:fade/>');
  expect(parts["ppt/presProps.xml"]).toContain('loop="1"');
});
