import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import {
  drag,
  expectEventually,
  expectTitle,
  expectVisibleCount,
  expectVisibleTexts,
  fence,
  openPresenterView,
  pressKeys,
  talkOf,
  useTalks,
} from "./stage-support.ts";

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

async function openBothWindows(slide: number) {
  const page = await open(await url(`t.slide#${slide}`));
  return { page, view: await openPresenterView(page) };
}

describe.skipIf(isBrowserMissing)("tools", () => {
  test("the overview shows every slide, and the audience sees only the one that is opened", async () => {
    const { page, view } = await openBothWindows(1);
    await pressKeys(view, "o", "ArrowDown", "ArrowRight");
    await expectVisibleCount(view, "main > article").toBe(7);
    await expectVisibleTexts(view, ".selected h2").toEqual(["Plums"]);
    await expectVisibleCount(page, "main > article").toBe(1);
    await pressKeys(view, "Enter");
    await expectTitle(page).toBe("Plums");
    await pressKeys(page, "o", "Home", "Escape");
    await expectVisibleTexts(page, "main h2").toEqual(["Plums"]);
    await pressKeys(page, "o");
    await page.click("#apples");
    await expectVisibleTexts(page, "main h2").toEqual(["Apples"]);
  });

  test("go to finds titles before text, whatever the accents", async () => {
    const page = await open(await url("t.slide"));
    await pressKeys(page, "g");
    await page.keyboard.type("creme");
    await expectVisibleTexts(page, "[role=option] bdi").toEqual(["Crème brûlée", "Apples"]);
    await pressKeys(page, "ArrowDown", "Enter");
    await expectTitle(page).toBe("Apples");
    await pressKeys(page, "/");
    await page.keyboard.type("quince");
    await expectVisibleTexts(page, "dialog [role=status]").toEqual(["No slide has those words."]);
    await pressKeys(page, "Enter", "Escape", "Space");
    await expectTitle(page).toBe("Code");
  });

  test("the black screen covers the projector, and the next key only removes it", async () => {
    const { page, view } = await openBothWindows(2);
    for (const key of ["b", "."]) {
      await pressKeys(view, key);
      await expectEventually(() => page.locator(".curtain").boundingBox()).toEqual({
        x: 0,
        y: 0,
        width: 1280,
        height: 720,
      });
      await expectVisibleTexts(view, ".curtain").toEqual(["The audience sees a black screen"]);
      await pressKeys(page, "PageDown");
      await expectVisibleCount(view, ".curtain").toBe(0);
      await expectTitle(page).toBe("Apples");
    }
  });

  test("the pointer shows at the same place of the slide in the other window", async () => {
    const { page, view } = await openBothWindows(2);
    await pressKeys(view, "l");
    await view.locator("main .current").hover({ force: true });
    const distanceFromCenter = async () => {
      const dot = await page.locator(".dot").boundingBox();
      return dot ? Math.hypot(dot.x + dot.width / 2 - 640, dot.y + dot.height / 2 - 360) : Number.NaN;
    };
    await expectEventually(distanceFromCenter).toBeLessThan(4);
    await pressKeys(view, "Escape");
    await expectVisibleCount(page, ".dot").toBe(0);
  });

  test("the pen's strokes stay with their slide until they are undone or cleared", async () => {
    const { page, view } = await openBothWindows(2);
    await pressKeys(page, "p");
    for (const y of [200, 300, 400]) await drag(page, [20, y], [60, y + 30]);
    await expectVisibleCount(view, ".strokes path").toBe(3);
    await pressKeys(page, "Space");
    await expectVisibleCount(view, ".strokes path").toBe(0);
    await pressKeys(page, "u", "ArrowLeft");
    await expectVisibleCount(view, ".strokes path").toBe(3);
    const first = await page.locator(".strokes path").first().getAttribute("d");
    await pressKeys(page, "u", "Control+z");
    await expectEventually(() =>
      view.$$eval(".strokes path", (all) => all.map((path) => path.getAttribute("d"))),
    ).toEqual([first]);
    await pressKeys(view, "c");
    await expectVisibleCount(page, ".strokes path").toBe(0);
  });

  test("zoom makes code larger in both windows, and keeps it in sight", async () => {
    const { page, view } = await openBothWindows(3);
    const word = () => page.locator("pre .t-number").boundingBox();
    const growth = async () => (await word()).height / before.height;
    const before = await word();
    await pressKeys(view, "z");
    await expectEventually(growth).toBeCloseTo(2.6, 0);
    const { x, y } = await word();
    expect([x > 0, x < 1280, y > 0, y < 720]).toEqual([true, true, true, true]);
    await pressKeys(view, "Space");
    await expectEventually(growth).toBeCloseTo(1, 0);
    await expectTitle(page).toBe("Code");
    await pressKeys(page, "Space", "z");
    await expectVisibleTexts(page, ".toast").toEqual([expect.stringContaining("no code")]);
  });

  test("the help lists exactly the keys that the manual does", async () => {
    const manual = readFileSync(new URL("../../docs/reference/presenting.md", import.meta.url), "utf8");
    const table = manual.slice(manual.indexOf("## Keys")).split("\n## ")[0];
    const documented = [...table.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) => cell.match(/(?<=`)[^` ]+(?=`)/g));
    const view = await open(await url("t.slide?view=presenter"));
    await view.locator(".clock").waitFor();
    const listed = new Set();
    for (const page of [view, await open(await url("t.slide"))]) {
      await pressKeys(page, "h");
      for (const key of await page.locator("dialog kbd").allTextContents()) listed.add(key);
      await pressKeys(page, "?");
      await expectVisibleCount(page, "dialog").toBe(0);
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
    await expectEventually(() => page.getAttribute("html", "data-lock")).toBe("held");
    await pressKeys(page, "r");
    await expectEventually(() => page.getAttribute("html", "data-lock")).toBe("released");
  });

  test("a wake lock that was refused or taken back is asked for again at the next gesture, and only then", async () => {
    const page = await open("about:blank");
    await page.addInitScript(() => {
      const locks = [];
      Object.assign(window, { locks });
      // This is Safari's rule.
      navigator.wakeLock.request = async () => {
        if (!/^(key|pointer|click)/.test(window.event?.type ?? "")) throw new DOMException("", "NotAllowedError");
        const lock = { released: false, release: async () => void Object.assign(lock, { released: true }) };
        locks.push(lock);
        return lock;
      };
    });
    await page.goto(await url("t.slide"));
    const expectHeld = () => expectEventually(() => page.evaluate(() => locks.map(({ released }) => !released)));
    await expectHeld().toEqual([]);
    await pressKeys(page, "x", "Space", "Space");
    await expectHeld().toEqual([true]);
    await page.evaluate(() => locks[0].release());
    await page.mouse.click(640, 600);
    await expectHeld().toEqual([false, true]);
  });
});
