import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser, Page } from "playwright-core";
import type { Deck } from "../deck/deck.ts";
import { messageOf } from "../deck/diagnostics.ts";
import { encodePath, linkedPath } from "../deck/paths.ts";
import type { Desk } from "../library/workshop.ts";
import { ASSETS, offlinePage } from "./offline-page.ts";
import { resourceAt } from "./resources.ts";

const commandNames = "google-chrome google-chrome-stable chromium chromium-browser microsoft-edge".split(" ");
const macNames = ["Google Chrome", "Chromium", "Microsoft Edge"];
const windowsPaths = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/** Nothing listens there: the browser's requests to it are answered in this process. */
const ORIGIN = "http://present.localhost";
/** How long a picture or frame on another site may keep a page waiting. */
const PATIENCE_MS = 10_000;

function installedBrowser(env = process.env): string | undefined {
  const folders = (...values: (string | undefined)[]) => values.filter((value) => value !== undefined);
  return [
    ...commandNames.flatMap((name) => (env.PATH ?? "").split(delimiter).map((folder) => join(folder, name))),
    ...macNames.flatMap((name) =>
      folders("/", env.HOME).map((home) => join(home, `Applications/${name}.app/Contents/MacOS/${name}`)),
    ),
    ...windowsPaths.flatMap((path) =>
      folders(env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA).map((folder) => join(folder, path)),
    ),
  ].find((path) => existsSync(path));
}

/** The Chrome, Chromium or Edge of this machine. */
export async function launchBrowser(named = process.env.CHROME_PATH): Promise<Browser> {
  const executablePath = named || installedBrowser();
  if (!executablePath)
    throw new Error("This needs Chrome, Chromium or Edge, and none was found. Install one, or give -browser PATH.");
  if (!existsSync(executablePath)) throw new Error(`There is no browser at ${executablePath}.`);
  const { chromium } = await import("playwright-core");
  const launch = (chromiumSandbox: boolean) => chromium.launch({ executablePath, chromiumSandbox });
  try {
    // Its sandbox cannot start as root, nor in most containers.
    return await (process.getuid?.() === 0 ? launch(false) : launch(true).catch(() => launch(false)));
  } catch (error) {
    throw new Error(`${executablePath} did not start: ${messageOf(error).split("\n")[0]}`);
  }
}

interface Opening {
  deck: Deck;
  desk: Desk;
  notes?: boolean;
  warn?(message: string): void;
}

/** The document with all its pictures, frames and fonts loaded, and with `paper` of `static/src/paper` at hand. */
export async function openDocument(browser: Promise<Browser>, { deck, desk, notes = false, warn }: Opening) {
  const [html, page] = await Promise.all([
    offlinePage(deck, desk, notes).then(String),
    browser.then((started) => started.newPage({ viewport: { width: 1244, height: 700 }, reducedMotion: "reduce" })),
  ]);
  page.on("requestfailed", (request) => {
    if (!request.url().startsWith(ORIGIN)) warn?.(`${request.url()} could not be loaded.`);
  });
  await page.route(`${ORIGIN}/**`, (route) => {
    const path = linkedPath("", new URL(route.request().url()).pathname) ?? "";
    const { bytes, type } = path === deck.file ? { bytes: html, type: "text/html" } : (resourceAt(path, desk) ?? {});
    if (bytes === undefined) warn?.(`There is no file ${path}.`);
    return route.fulfill(bytes === undefined ? { status: 404 } : { body: bytes, contentType: type });
  });
  await page.goto(`${ORIGIN}/${encodePath(deck.file)}`, { waitUntil: "domcontentloaded" });
  await page.addScriptTag({ url: `/${ASSETS}offline/paper.js` });
  await callPaper(page, "settle", PATIENCE_MS);
  return page;
}

export function callPaper<Result>(page: Page, name: "settle" | "arrange" | "overfull", argument?: unknown) {
  return page.evaluate<Result>(`paper.${name}(${JSON.stringify(argument) ?? ""})`);
}
