import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { messageOf } from "../util/errors.ts";
import { DevToolsClient } from "./devtools.ts";

const commandNames = "google-chrome google-chrome-stable chromium chromium-browser microsoft-edge".split(" ");
const macAppNames = ["Google Chrome", "Chromium", "Microsoft Edge"];
const windowsPaths = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

function findInstalledBrowser(env = process.env): string | undefined {
  const folders = (...values: (string | undefined)[]) => values.filter((value) => value !== undefined);
  return [
    ...commandNames.flatMap((name) => (env.PATH ?? "").split(delimiter).map((folder) => join(folder, name))),
    ...macAppNames.flatMap((name) =>
      folders("/", env.HOME).map((home) => join(home, `Applications/${name}.app/Contents/MacOS/${name}`)),
    ),
    ...windowsPaths.flatMap((path) =>
      folders(env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA).map((folder) => join(folder, path)),
    ),
  ].find((path) => existsSync(path));
}

async function startBrowser(program: string, flags: string[]): Promise<DevToolsClient> {
  const browser = new DevToolsClient(program, flags);
  await browser.send("Browser.getVersion").catch(async (error: unknown) => {
    await browser.close();
    throw error;
  });
  return browser;
}

export interface BrowserOptions {
  /** The browser to use. The default is `$CHROME_PATH`, or else the one that is installed. */
  path?: string;
  /** Turns off the browser's own sandbox, which cannot start in most containers. */
  noSandbox?: boolean;
  /** Receives a notice for the user when the browser runs without its sandbox. */
  notify(message: string): void;
}

/** Launches this machine's Chrome, Chromium or Edge. It keeps its sandbox unless the user is root or turns it off. */
export async function launchBrowser({
  path = process.env.CHROME_PATH,
  noSandbox,
  notify,
}: BrowserOptions): Promise<DevToolsClient> {
  const program = path || findInstalledBrowser();
  if (!program)
    throw new Error("This needs Chrome, Chromium or Edge, and none was found. Install one, or give -browser PATH.");
  if (!existsSync(program)) throw new Error(`There is no browser at ${program}.`);

  if (noSandbox || process.getuid?.() === 0) {
    const reason = noSandbox ? "of -no-browser-sandbox" : "the sandbox cannot start as root";
    notify(`Notice: the browser runs without its sandbox, because ${reason}. Open only documents that you trust.`);
    return startBrowser(program, ["--no-sandbox"]);
  }
  return startBrowser(program, []).catch((error: unknown) => {
    const advice =
      "The browser did not start. If its sandbox cannot run here, as in most containers, and you trust the documents, give -no-browser-sandbox.";
    throw new Error(`${advice} ${messageOf(error)}`);
  });
}
