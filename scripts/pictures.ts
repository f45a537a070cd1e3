/** Takes the pictures of the README from the tour: `npx tsx scripts/pictures.ts`. */
import { launchBrowser } from "../bench/support/browser.ts";
import { startPresent } from "../bench/support/servers.ts";

const [server, browser] = await Promise.all([startPresent("slides"), launchBrowser()]);

async function open(address: string, width: number, height: number) {
  const page = await browser.newPage({ viewport: { width, height }, reducedMotion: "reduce" });
  await page.goto(`${server.origin}/tour.slide${address}`, { waitUntil: "networkidle" });
  return page;
}

const stage = await open("#3", 1280, 720);
await stage.locator(".current").getByRole("button", { name: "Run" }).click();
await stage.locator('.current [data-state="done"]').waitFor();
await stage.screenshot({ path: "docs/pictures/stage.png" });
await stage.close();

const presenter = await open("?view=presenter#5", 1280, 720);
await presenter.screenshot({ path: "docs/pictures/presenter.png" });
await presenter.close();

const phone = await open("#10", 360, 720);
await phone.screenshot({ path: "docs/pictures/phone.png" });

await Promise.all([browser.close(), server.stop()]);
