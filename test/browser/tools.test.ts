import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lacksBrowser, useBrowser } from "../support/browser.ts";
import { count, drag, fence, keys, polled, presenterView, talkOf, title, useTalks, visible } from "./stage-support.ts";

const open = useBrowser();
const url = useTalks({
  "t.slide": talkOf(
    "Apples\n\nThey go well with crème.",
    `Code\n\n${fence("x := 1", "go")}`,
    "Crème brûlée\n\nText",
    "Pears\n\nText",
    "Plums\n\nText",
  ),
});

async function twoWindows(slide: number) {
  const page = await open(await url(`t.slide#${slide}`));
  return { page, view: await presenterView(page) };
}

describe.skipIf(lacksBrowser)("tools", () => {
  test("the overview shows every slide, and the audience sees only the choice", async () => {
    const { page, view } = await twoWindows(1);
    await keys(view, "o", "ArrowDown", "ArrowRight");
    await count(view, "main > article").toBe(7);
    await visible(view, ".selected h2").toEqual(["Plums"]);
    await count(page, "main > article").toBe(1);
    await keys(view, "Enter");
    await title(page).toBe("Plums");
    await keys(page, "o", "Home", "Escape");
    await visible(page, "main h2").toEqual(["Plums"]);
    await keys(page, "o");
    await page.click("#apples");
    await visible(page, "main h2").toEqual(["Apples"]);
  });

  test("go to finds titles before text, whatever the accents", async () => {
    const page = await open(await url("t.slide"));
    await keys(page, "g");
    await page.keyboard.type("creme");
    await visible(page, "[role=option] bdi").toEqual(["Crème brûlée", "Apples"]);
    await keys(page, "ArrowDown", "Enter");
    await title(page).toBe("Apples");
    await keys(page, "/");
    await page.keyboard.type("quince");
    await visible(page, "dialog [role=status]").toEqual(["No slide has those words."]);
    await keys(page, "Enter", "Escape", "Space");
    await title(page).toBe("Code");
  });

  test("the black screen covers the projector, and the next key only lifts it", async () => {
    const { page, view } = await twoWindows(2);
    for (const key of ["b", "."]) {
      await keys(view, key);
      await polled(() => page.locator(".curtain").boundingBox()).toEqual({ x: 0, y: 0, width: 1280, height: 720 });
      await visible(view, ".curtain").toEqual(["The audience sees a black screen"]);
      await keys(page, "PageDown");
      await count(view, ".curtain").toBe(0);
      await title(page).toBe("Apples");
    }
  });

  test("the pointer shows at the same place of the slide in the other window", async () => {
    const { page, view } = await twoWindows(2);
    await keys(view, "l");
    await view.locator("main .current").hover({ force: true });
    const offCentre = async () => {
      const dot = await page.locator(".dot").boundingBox();
      return dot ? Math.hypot(dot.x + dot.width / 2 - 640, dot.y + dot.height / 2 - 360) : Number.NaN;
    };
    await polled(offCentre).toBeLessThan(4);
    await keys(view, "Escape");
    await count(page, ".dot").toBe(0);
  });

  test("the pen's strokes stay with their slide until they are undone or cleared", async () => {
    const { page, view } = await twoWindows(2);
    await keys(page, "p");
    for (const y of [200, 300, 400]) await drag(page, [20, y], [60, y + 30]);
    await count(view, ".strokes path").toBe(3);
    await keys(page, "Space");
    await count(view, ".strokes path").toBe(0);
    await keys(page, "u", "ArrowLeft");
    await count(view, ".strokes path").toBe(3);
    const first = await page.locator(".strokes path").first().getAttribute("d");
    await keys(page, "u", "Control+z");
    await polled(() => view.$$eval(".strokes path", (all) => all.map((path) => path.getAttribute("d")))).toEqual([
      first,
    ]);
    await keys(view, "c");
    await count(page, ".strokes path").toBe(0);
  });

  test("zoom makes code larger in both windows, and keeps it in sight", async () => {
    const { page, view } = await twoWindows(3);
    const word = () => page.locator("pre .t-number").boundingBox();
    const growth = async () => (await word()).height / before.height;
    const before = await word();
    await keys(view, "z");
    await polled(growth).toBeCloseTo(2.6, 0);
    const { x, y } = await word();
    expect([x > 0, x < 1280, y > 0, y < 720]).toEqual([true, true, true, true]);
    await keys(view, "Space");
    await polled(growth).toBeCloseTo(1, 0);
    await title(page).toBe("Code");
    await keys(page, "Space", "z");
    await visible(page, ".toast").toEqual([expect.stringContaining("no code")]);
  });

  test("the help lists exactly the keys that the manual does", async () => {
    const manual = readFileSync(new URL("../../docs/reference/presenting.md", import.meta.url), "utf8");
    const table = manual.slice(manual.indexOf("## Keys")).split("\n## ")[0];
    const documented = [...table.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) => cell.match(/(?<=`)[^` ]+(?=`)/g));
    const view = await open(await url("t.slide?view=presenter"));
    await view.locator(".clock").waitFor();
    const listed = new Set();
    for (const page of [view, await open(await url("t.slide"))]) {
      await keys(page, "h");
      for (const key of await page.locator("dialog kbd").allTextContents()) listed.add(key);
      await keys(page, "?");
      await count(page, "dialog").toBe(0);
    }
    expect(listed).toEqual(new Set(documented));
    expect(listed).toContain("PgDn");
  });

  test("the screen is kept awake on the stage, and not while reading", async () => {
    const page = await open("about:blank");
    await page.addInitScript(() => {
      const note = (state: string) => document.documentElement.setAttribute("data-lock", state);
      navigator.wakeLock.request = async () => {
        note("held");
        return { release: async () => note("released") };
      };
    });
    await page.goto(await url("t.slide"));
    await polled(() => page.getAttribute("html", "data-lock")).toBe("held");
    await keys(page, "r");
    await polled(() => page.getAttribute("html", "data-lock")).toBe("released");
  });
});
