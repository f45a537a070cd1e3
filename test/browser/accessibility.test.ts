import { describe, expect, test } from "vitest";
import { builtInThemes } from "../../server/deck/themes.ts";
import { findViolations } from "../support/axe.ts";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { serveFiles } from "../support/server.ts";
import {
  clickButton,
  createSvg,
  expectEventually,
  expectHash,
  expectVisibleCount,
  fence,
  phone,
  presenterLink,
  pressKeys,
  talkOf,
  useTalks,
  waitForAuthor,
  withPublicName,
} from "./stage-support.ts";

const open = useBrowser();
const code = fence('// Greets.\nfunc f(n int) { print("hi", 1) } // HL', "go play numbers");
const mixed = `A [link](#top), \`code\` and a note.[^a]\n\n[^a]: The note.\n\n${code}\n\n| A |\n| - |\n| 1 |`;
const changes = [
  fence("@@ -1 +1 @@\n-f(1, 'a', new A) // Old\n+f(2, 'a', new A) // Old", "diff js"),
  fence("$ ls\na", "console"),
  fence("// Dimmed\nf()", "js {2}"),
].join("\n\n");
const talk = talkOf(
  `Mixed\n\n${mixed}\n\n: Say **this**`,
  `Inverted {.inverted}\n\nA [link](#top) and \`code\`.\n\n> [!TIP]\n> A tip.\n\n${code}`,
  'Steps\n\n.image p.svg "A dot"\n\n.pause\n\nLater',
  `Changes\n\n${changes}`,
);
const files = { "t.slide": talk, "a.article": talk, "p.svg": createSvg(40, 40), "more/b.slide": "# B\n" };
const url = useTalks(files);
/** A theme changes no markup, so only these rules can find something in it that they do not in the default one. */
const rulesOfStyle = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"];

describe.skipIf(isBrowserMissing)("accessibility", () => {
  test("each slide and step is announced, and what is still to come is hidden from a screen reader", async () => {
    const page = await open(await url("t.slide#3"));
    const expectAnnouncement = () => expectEventually(() => page.getByRole("status").textContent());
    await pressKeys(page, "Space");
    await expectAnnouncement().toBe("Slide 4 of 6, step 1 of 2: Steps");
    expect(await page.locator("main").ariaSnapshot()).not.toMatch(/Later|Mixed/);
    await pressKeys(page, "Space");
    await expectAnnouncement().toBe("Slide 4 of 6, step 2 of 2: Steps");
    expect(await page.locator("main").ariaSnapshot()).toContain("Later");
  });

  test("the toolbar works by keyboard, and shows while it has the focus", async () => {
    const page = await open(await url("t.slide"));
    await page.evaluate(() => document.documentElement.removeAttribute("data-awake"));
    await pressKeys(page, "Tab", "Tab", "Enter");
    await expectHash(page).toBe("#2");
    await expectEventually(() => page.$eval(".toolbar", (bar) => getComputedStyle(bar).opacity)).toBe("1");
  });

  test("zoom is animated, but not for someone who asks for reduced motion", async () => {
    const page = await open(await url("t.slide#2"));
    const animationsOfZoom = () =>
      page.$eval(".current", (slide) => {
        slide.getBoundingClientRect();
        dispatchEvent(new KeyboardEvent("keydown", { key: "z" }));
        const started = slide.getAnimations();
        for (const animation of started) animation.finish();
        return started.length;
      });
    expect(await animationsOfZoom()).toBe(1);
    await page.emulateMedia({ reducedMotion: "reduce" });
    expect(await animationsOfZoom()).toBe(0);
  });

  // The theme `light` has the colours of the default one.
  test.each(builtInThemes.filter((theme) => theme !== "light"))(
    "axe finds nothing in any view in the theme %s",
    { timeout: 180_000 },
    async (theme) => {
      const server = await serveFiles({ ...files, "present.toml": `theme = "${theme}"\n` }, withPublicName);
      const page = await waitForAuthor(await open(presenterLink(server, "t.slide"), { reducedMotion: "reduce" }));
      const check = async (view: string, landmark: string) => {
        await page.locator(landmark).first().waitFor();
        expect(await page.locator(`link[href$="themes/${theme}.css"]`).count()).toBe(theme === "default" ? 0 : 1);
        expect.soft(await findViolations(page, theme === "default" ? undefined : rulesOfStyle), view).toEqual([]);
      };
      await check("title slide", ".current h1");
      for (const slide of ["mixed", "inverted"]) {
        await pressKeys(page, "Space");
        await check(slide, `#${slide}.current`);
      }
      await pressKeys(page, "5", "Enter");
      await check("changes", "#changes.current");
      // The dialogs share their colours, and so do the pages around a talk, so the later themes try one of each.
      const isThorough = theme === "default" || theme === "dark";
      const tools = { g: "[role=option]", ...(isThorough && { o: ".selected", h: "kbd", s: ".qr", m: ".qr" }) };
      for (const [key, landmark] of Object.entries(tools)) {
        await pressKeys(page, key);
        if (key === "m") await clickButton(page, "Show the QR code");
        await check(`the tool of key ${key}`, landmark);
        await pressKeys(page, "Escape");
        await expectVisibleCount(page, "dialog").toBe(0);
      }
      const views = {
        "a.article": "h1",
        ...(isThorough && { "t.slide?follow": ".following", "": "h1", "t.slid": "h1" }),
      };
      for (const [path, landmark] of Object.entries({ ...views, "t.slide?view=presenter#2": ".clock" })) {
        await page.goto(`${server.origin}/${path}`);
        await check(`/${path}`, landmark);
      }
      if (!isThorough) return;
      await page.setViewportSize(phone.viewport);
      await check("remote", ".remote");
      await page.goto(`${server.origin}/t.slide`);
      await check("reading", ".to-slides");
    },
  );
});
