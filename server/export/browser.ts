import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { DevTools } from "./devtools.ts";

const commandNames = "google-chrome google-chrome-stable chromium chromium-browser microsoft-edge".split(" ");
const macNames = ["Google Chrome", "Chromium", "Microsoft Edge"];
const windowsPaths = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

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

async function started(program: string, flags: string[]): Promise<DevTools> {
  const browser = new DevTools(program, flags);
  await browser.send("Browser.getVersion").catch(async (error: unknown) => {
    await browser.close();
    throw error;
  });
  return browser;
}

/** The Chrome, Chromium or Edge of this machine. */
export async function launchBrowser(named = process.env.CHROME_PATH): Promise<DevTools> {
  const program = named || installedBrowser();
  if (!program)
    throw new Error("This needs Chrome, Chromium or Edge, and none was found. Install one, or give -browser PATH.");
  if (!existsSync(program)) throw new Error(`There is no browser at ${program}.`);
  // Its sandbox cannot start as root, nor in most containers.
  const unconfined = () => started(program, ["--no-sandbox"]);
  return process.getuid?.() === 0 ? unconfined() : started(program, []).catch(unconfined);
}
