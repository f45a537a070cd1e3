import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { writeFiles } from "../support/folder.ts";
import { type serving, startPresent } from "../support/server.ts";

export { edit, fence, lacksTools, output, press, shown } from "./snippets-support.ts";

export const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
/** The server stays on loopback, and yet has an address to put in a QR code. Nothing connects to that name. */
export const withPublicName = ["-orighost", "talks.example:3999"];

/** A title slide, these slides, and a closing slide. */
export const talkOf = (...slides: string[]) => `# Talk\n\n${slides.map((slide) => `## ${slide}\n`).join("\n")}`;
export const lines = (count: number, line: (number: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");
export const bullets = (count: number) => lines(count, (number) => `- Point ${number}`);
export const picture = (width: number, height: number) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><circle r="9" cx="9" cy="9"/></svg>`;

/** Five minutes of silence, which a video element plays as it would a film. */
export function clip(): Buffer {
  const [rate, size] = [8000, 8000 * 300];
  const wave = Buffer.alloc(44 + size, 128);
  wave.write("RIFF....WAVEfmt ");
  wave.write("data", 36);
  const fields = { 4: 36 + size, 16: 16, 20: 0x10001, 24: rate, 28: rate, 32: 0x80001, 40: size };
  for (const [offset, value] of Object.entries(fields)) wave.writeUInt32LE(value, Number(offset));
  return wave;
}

/** A path with the secret that the server printed. Under a public name, only that makes a presenter. */
export function presenterLink({ origin, output }: { origin: string; output: string }, path: string): string {
  const link = new URL(path, origin);
  link.searchParams.set("presenter", /\?presenter=(\S+)/.exec(output)?.[1] ?? "");
  return link.href;
}

/** One server for the tests of a file that change nothing in it. Gives the address of a path. */
export function useTalks(files: Record<string, string | Buffer>, args: string[] = []) {
  let folder = "";
  let started: ReturnType<typeof startPresent> | undefined;
  afterAll(async () => {
    await (await started)?.stop();
    if (folder) rmSync(folder, { recursive: true });
  });
  return async (path: string, { withSecret = false } = {}) => {
    if (!started) {
      folder = realpathSync(mkdtempSync(join(tmpdir(), "present-test-")));
      writeFiles(folder, files);
      started = startPresent(["-content", folder, ...args]);
    }
    const server = await started;
    return withSecret ? presenterLink(server, path) : `${server.origin}/${path}`;
  };
}

type Server = Awaited<ReturnType<typeof serving>>;

/** Ends the server without a goodbye, which is the harder case for its pages. */
export async function crash(server: Pick<Server, "child" | "stop">): Promise<void> {
  server.child.kill("SIGKILL");
  await server.stop();
}

/** Serves the same folder at the same address again, until the test ends. */
export async function restart({ folder, origin }: Server): Promise<void> {
  const again = await startPresent(["-content", folder, "-http", new URL(origin).host, "-play=false"]);
  onTestFinished(() => crash(again));
}

export const polled = <Value>(read: () => Value | Promise<Value>) => expect.poll(read, { interval: 20 });
export const hash = (page: Page) => polled(() => page.evaluate(() => location.hash));
export const title = (page: Page) =>
  polled(() => page.locator("main > .current > .content > :is(h1, h2)").textContent());
export const visible = (page: Page, selector: string) =>
  polled(() => page.locator(selector).filter({ visible: true }).allTextContents());
export const count = (page: Page, selector: string) =>
  polled(() => page.locator(selector).filter({ visible: true }).count());
export const click = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true }).click();

export async function keys(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await page.keyboard.press(name);
}

/** Waits until the server has told the page that its reader is the presenter. */
export async function connected(page: Page): Promise<Page> {
  await page.locator("html.author").waitFor({ state: "attached" });
  return page;
}

/** Presses N, and gives the presenter view once the two windows have met. */
export async function presenterView(page: Page): Promise<Page> {
  await connected(page);
  const [view] = await Promise.all([page.context().waitForEvent("page"), page.keyboard.press("n")]);
  await view.locator(".clock").waitFor();
  await page.locator("html.watched").waitFor();
  return connected(view);
}

/** The link in the open dialog, on the address that the test reaches the server by. */
export async function sharedLink(page: Page): Promise<string> {
  const { pathname, search } = new URL((await page.locator("dialog .link a").getAttribute("href")) ?? "");
  return new URL(pathname + search, page.url()).href;
}

export async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}
