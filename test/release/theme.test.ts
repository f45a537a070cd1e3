import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { fixture, startServer } from "./support.ts";

const open = useBrowser();

/** Runs in the page. Returns the computed values that a theme can reach, without the custom properties themselves. */
function collectStyles() {
  const names =
    "color background-color background-image border-top-color border-left-color stroke font-family font-weight font-size";
  const styles = [...document.querySelectorAll("body, body *")].flatMap((element) =>
    [null, "::before", "::after", "::marker", "::placeholder"].map((pseudo) => getComputedStyle(element, pseudo)),
  );
  const values = styles.flatMap((style) => names.split(" ").map((name) => style.getPropertyValue(name)));
  return [...new Set(values)].join("\n").replaceAll(location.origin, "");
}

test.skipIf(isBrowserMissing)("every documented property of a theme reaches the page", async () => {
  const server = await startServer([fixture("theme"), "-sandbox", "wasm"]);
  const listing = await (await open(server.origin)).evaluate(collectStyles);
  const page = await open(`${server.origin}/talk.slide#2`);
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await page.getByText("color 37").waitFor();
  await page.keyboard.press("p");
  await page.mouse.click(600, 60);

  const theme = readFileSync(fixture("theme/theme.css"), "utf8");
  const properties = Array.from(theme.matchAll(/(--[\w-]+): (.*);/g));
  expect(properties).toHaveLength(48);
  const findUnused = (styles) => properties.filter(([, , value]) => !styles.includes(value)).map(([, name]) => name);
  await expect.poll(async () => findUnused(listing + (await page.evaluate(collectStyles)))).toEqual([]);
});

test.skipIf(isBrowserMissing)(
  "the presenter view keeps its keys in the browser's storage, and reads an old timer",
  async () => {
    const server = await startServer([fixture("flags"), "-play=false"]);
    const page = await open(`${server.origin}/steps.slide?view=presenter#2`);
    const { local, session } = JSON.parse(
      readFileSync(fixture("releases", "0.1.0", "answers", "storage.json"), "utf8"),
    );
    await page.getByRole("separator").press("ArrowLeft");
    await page.keyboard.press("+");
    expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(expect.arrayContaining(Object.keys(local)));

    await page.evaluate((keys) => {
      for (const key of keys) sessionStorage.setItem(key, key.includes("banked") ? "754000" : "0");
    }, Object.keys(session));
    await page.reload();
    await expect.poll(() => page.locator("[data-dial=used] .value").textContent()).toBe("12:34");
  },
);
