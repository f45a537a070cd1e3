import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/folder.ts";
import { describeInOtherBrowsers } from "../support/other-browsers.ts";
import { serveFiles } from "../support/server.ts";

const sections = Array.from({ length: 200 }, (_, index) => `## Thème ${index + 1}\n\n${"Some words. ".repeat(30)}\n`);
const book = `# Book\n\n{mainmatter}\n\n${sections.join("\n")}`;

/** This runs in the page. It returns the marked entry, if the reader can see it. */
function readMark() {
  const link = document.querySelector("dialog [aria-current]") ?? document.querySelector("nav [aria-current]");
  const { x = 0, y = 0 } = link?.getBoundingClientRect() ?? {};
  return link?.contains(document.elementFromPoint(x + 12, y + 12)) ? link.textContent : null;
}

const scrollToSection = (number: number) => document.querySelectorAll("main h2")[number - 1]?.scrollIntoView();

describe.skipIf(isBrowserMissing)("a book's contents", () => {
  const open = useBrowser();

  test("mark the place, and keep it through a save", async () => {
    const { origin, folder } = await serveFiles({ "book.md": book });
    const page = await open(`${origin}/book.md`);
    const expectMark = (text: string) => expect.poll(() => page.evaluate(readMark)).toBe(text);
    await page.evaluate(scrollToSection, 150);
    await expectMark("150 Thème 150");
    writeFiles(folder, { "book.md": book.replace("Thème 150", "Renamed") });
    await expectMark("150 Renamed");
    // This section is too near the end to reach the top of the window.
    await page.getByRole("link", { name: "199 Thème 199" }).click();
    await expectMark("199 Thème 199");
    await page.getByRole("button", { name: "Skip the contents" }).press("Enter");
    expect(await page.evaluate(() => document.activeElement?.tagName)).toBe("MAIN");

    await page.setViewportSize({ width: 390, height: 700 });
    await page.evaluate(scrollToSection, 90);
    await page.locator("nav [aria-current]", { hasText: "Thème 90" }).waitFor({ state: "attached" });
    await expectMark(null);
    await page.getByRole("button", { name: "Contents", exact: true }).click();
    await expectMark("90 Thème 90");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await expect.poll(() => page.evaluate(() => decodeURI(location.hash))).toBe("#thème-91");
    expect(await page.getByRole("dialog").count()).toBe(0);
  });
});

describeInOtherBrowsers((open) => {
  test("a book's contents mark the place", async () => {
    const { origin } = await serveFiles({ "book.md": book });
    const page = await open(`${origin}/book.md`);
    await page.evaluate(scrollToSection, 150);
    await page.expect(readMark).toBe("150 Thème 150");
    // The button is hidden in a window this wide.
    await page.evaluate(() => document.querySelector<HTMLElement>(".contents-button")?.click());
    await page.expect(readMark).toBe("150 Thème 150");
    await page.click("dialog a", "151 Thème 151");
    await page
      .expect(() => [document.querySelector("dialog[open]"), decodeURI(location.hash)])
      .toEqual([null, "#thème-151"]);
  });
});
