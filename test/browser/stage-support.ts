import type { Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { asViewer } from "../support/browser.ts";
import { type serveFiles, startPresent, useServer } from "../support/server.ts";

export { appendToCode, clickCodeButton, expectOutput, expectTexts, fence, lacksTools } from "./snippets-support.ts";

export const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
/**
 * These flags give the server a name to put in a QR code, while it stays on loopback. Nothing connects to that name.
 */
export const withPublicName = ["-orighost", "talks.example:3999"];

/** Returns the source of a talk with these slides after its title slide. */
export const talkOf = (...slides: string[]) => `# Talk\n\n${slides.map((slide) => `## ${slide}\n`).join("\n")}`;
export const lines = (count: number, line: (number: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");
export const bullets = (count: number) => lines(count, (number) => `- Point ${number}`);
export const createSvg = (width: number, height: number) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><circle r="9" cx="9" cy="9"/></svg>`;

/** Returns five minutes of silence as a WAV file, which a video element plays as it would a film. */
export function createSilentClip(): Buffer {
  const [rate, size] = [8000, 8000 * 300];
  const wave = Buffer.alloc(44 + size, 128);
  wave.write("RIFF....WAVEfmt ");
  wave.write("data", 36);
  const fields = { 4: 36 + size, 16: 16, 20: 0x10001, 24: rate, 28: rate, 32: 0x80001, 40: size };
  for (const [offset, value] of Object.entries(fields)) wave.writeUInt32LE(value, Number(offset));
  return wave;
}

/** Returns a URL with the secret that the server printed. Under a public name, only that secret makes a presenter. */
export function presenterLink({ origin, output }: { origin: string; output: string }, path: string): string {
  const link = new URL(path, origin);
  link.searchParams.set("presenter", /\?presenter=(\S+)/.exec(output)?.[1] ?? "");
  return link.href;
}

/**
 * Shares one server among the tests of a file, which must not change its folder. Returns a function from a path to its
 * URL.
 */
export function useTalks(files: Record<string, string | Buffer>, args: string[] = []) {
  const getServer = useServer(files, args);
  return async (path: string, { withSecret = false } = {}) => {
    const server = await getServer();
    return withSecret ? presenterLink(server, path) : `${server.origin}/${path}`;
  };
}

type Server = Awaited<ReturnType<typeof serveFiles>>;

/** Kills the server without letting it close its sockets, which is the harder case for its pages. */
export async function crash(server: Pick<Server, "child" | "stop">): Promise<void> {
  server.child.kill("SIGKILL");
  await server.stop();
}

/** Serves the same folder at the same address again, until the test ends. */
export async function restart({ folder, origin }: Server): Promise<void> {
  const again = await startPresent(["-content", folder, "-http", new URL(origin).host, "-play=false"]);
  onTestFinished(() => crash(again));
}

/** Starts an assertion that retries. The `expectX` helpers below all return one, to be followed by a matcher. */
export const expectEventually = <Value>(read: () => Value | Promise<Value>) => expect.poll(read, { interval: 20 });
export const expectHash = (page: Page) => expectEventually(() => page.evaluate(() => location.hash));
export const expectTitle = (page: Page) =>
  expectEventually(() => page.locator("main > .current > .content > :is(h1, h2)").textContent());
export const expectVisibleTexts = (page: Page, selector: string) =>
  expectEventually(() => page.locator(selector).filter({ visible: true }).allTextContents());
export const expectVisibleCount = (page: Page, selector: string) =>
  expectEventually(() => page.locator(selector).filter({ visible: true }).count());
export const clickButton = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true }).click();

export async function pressKeys(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await page.keyboard.press(name);
}

/** Waits until the server has told the page that its reader is the presenter. */
export async function waitForAuthor(page: Page): Promise<Page> {
  await page.locator("html.author").waitFor({ state: "attached" });
  return page;
}

/** Presses N, and returns the presenter view once the two windows are in sync. */
export async function openPresenterView(page: Page): Promise<Page> {
  await waitForAuthor(page);
  const [view] = await Promise.all([page.context().waitForEvent("page"), page.keyboard.press("n")]);
  await view.locator(".clock").waitFor();
  await page.locator("html.watched").waitFor();
  return waitForAuthor(view);
}

/** Returns the link in the open dialog, rewritten to the origin at which the test reaches the server. */
export async function readSharedLink(page: Page): Promise<string> {
  const { pathname, search } = new URL((await page.locator("dialog .link a").getAttribute("href")) ?? "");
  return new URL(pathname + search, page.url()).href;
}

/** Pairs a phone from the presenter's page, whose dialog stays open. `open` is the function from `useBrowser`. */
export async function pairPhone(page: Page, open): Promise<{ remote: Page; link: string }> {
  await pressKeys(await waitForAuthor(page), "m");
  await clickButton(page, "Show the QR code");
  const link = await readSharedLink(page);
  const remote = await open(link, { ...phone, ...asViewer });
  await expectVisibleTexts(page, "dialog .count").toEqual(["A phone is connected."]);
  return { remote, link };
}

export async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}
