import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { figureColorsOf } from "../../server/export/pptx/figure-colors.ts";
import { docsPage } from "../docs/support.ts";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { useServer } from "../support/server.ts";
import { expectHash, expectVisibleTexts, fence, phone, pressKeys, talkOf, waitForAuthor } from "./stage-support.ts";

const open = useBrowser();
const { files } = docsPage("reference/charts-and-diagrams.md");
const flowchart = fence("flowchart LR\nA\n%% pause\nA --> B\n%% pause\nB --> C", "mermaid");
const getServer = useServer({
  ...files,
  "a.csv": "day,cups\nMon,3\n",
  "t.slide": talkOf(`Steps\n\n${flowchart}\n\n.pause\n\nAfter`, "Chart\n\n.chart bar a.csv x=day y=cups"),
  "plain.slide": talkOf("Plain"),
  "orange.slide": talkOf("Chart\n\n<style>:root { --accent: #c2410c }</style>\n\n.chart bar a.csv x=day y=cups"),
});

test("the manual's examples are drawn, and only they load the stylesheet of figures", async () => {
  const { origin } = await getServer();
  const read = async (name) => (await fetch(`${origin}/${name}`)).text();
  for (const name of Object.keys(files).filter((each) => each.endsWith(".slide"))) {
    const html = await read(name);
    expect(html, name).toMatch(/figures\.css.*class="diagram"[^<]*<svg/s);
    expect(html, name).not.toContain('class="diagnostic"');
  }
  expect(await read("plain.slide")).not.toContain("figures.css");
});

describe.skipIf(isBrowserMissing)("in a browser", () => {
  test("a diagram appears in steps, and a chart follows its file", async () => {
    const { origin, folder } = await getServer();
    const page = await waitForAuthor(await open(`${origin}/t.slide#2`));
    const shown = ".current :is(svg text, p)";
    for (const texts of [["A"], ["A", "B"], ["A", "B", "C"], ["A", "B", "C", "After"]]) {
      await expectVisibleTexts(page, shown).toEqual(texts);
      await pressKeys(page, "Space");
    }
    await expectHash(page).toBe("#3");
    await expectVisibleTexts(page, shown).toEqual(["cups", "3", "Mon"]);
    writeFileSync(join(folder, "a.csv"), "day,cups\nTue,5\n");
    await expectVisibleTexts(page, shown).toEqual(["cups", "5", "Tue"]);
  });

  test("on a phone, a chart has legible type, does not scroll, and has a table for screen readers", async () => {
    const page = await open(`${(await getServer()).origin}/sales.slide?view=read`, phone);
    const label = await page.locator("svg text", { hasText: "Q1" }).filter({ visible: true }).boundingBox();
    expect(label.height).toBeGreaterThan(14);
    expect(await page.locator(".diagram").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
    expect(await page.locator(".diagram [tabindex]").count()).toBe(0);
    expect(await page.getByRole("row", { name: "Q1 120.5 € 98 € 41 €" }).count()).toBe(1);
  });

  test("the series differ from a company's accent, and have the same colours in PowerPoint", async () => {
    const page = await open(`${(await getServer()).origin}/orange.slide#2`);
    const colors = await page.evaluate(() => {
      const [probe, context] = [document.querySelector(".diagram"), new OffscreenCanvas(1, 1).getContext("2d")];
      return [1, 2, 3, 4, 5].map((number) => {
        probe.style.color = `var(--chart-${number})`;
        context.fillStyle = getComputedStyle(probe).color;
        context.fillRect(0, 0, 1, 1);
        return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
      });
    });
    const distance = (a, b) => Math.hypot(...a.map((channel, index) => channel - b[index]));
    const exported = figureColorsOf({ accent: "C2410C" });
    for (const [index, color] of colors.entries()) {
      for (const other of colors.slice(0, index)) expect(distance(color, other)).toBeGreaterThan(60);
      expect(distance(color, Buffer.from(exported[`chart-${index + 1}`].slice(1), "hex"))).toBeLessThan(4);
    }
  });
});
