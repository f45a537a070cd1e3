import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { findProgram, isMissing } from "./programs.ts";
import { BrowserWindow, Session, sendCommand, waitFor } from "./webdriver.ts";

interface Engine {
  name: string;
  programs: string[];
  /** The driver is started through this command, if it needs one. */
  wrapper: string[];
  driver: string[];
  env?: Record<string, string>;
  capabilities: object;
}

const firefoxProgram = findProgram("firefox-esr") ? "firefox-esr" : "firefox";

/** geckodriver turns off updates and telemetry. These turn off the rest of what Firefox fetches by itself. */
const offlinePreferences = {
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "browser.topsites.contile.enabled": false,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
};

/** A test's pages are short-lived, so optimising their code and starting processes ahead is wasted work. */
const thriftyPreferences = {
  "javascript.options.wasm_optimizingjit": false,
  "dom.ipc.processPrelaunch.enabled": false,
};

const firefox: Engine = {
  name: "Firefox",
  programs: [firefoxProgram, "geckodriver"],
  wrapper: [],
  driver: ["geckodriver", "--websocket-port=0"],
  // Without this, Firefox ignores `services.settings.server`.
  env: { MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
  capabilities: {
    "moz:firefoxOptions": {
      binary: findProgram(firefoxProgram),
      args: ["-headless"],
      prefs: { ...offlinePreferences, ...thriftyPreferences },
    },
  },
};

const webKit: Engine = {
  name: "WebKit",
  programs: ["WebKitWebDriver", "xvfb-run", "xauth"],
  wrapper: ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1200x24"],
  driver: ["WebKitWebDriver"],
  // Optimising is wasted here too, and compositing is slow without a graphics card.
  env: { JSC_useOMGJIT: "false", JSC_useFTLJIT: "false", WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  capabilities: {
    "webkitgtk:browserOptions": {
      args: ["--automation", "--javascript-can-open-windows-automatically=true"],
    },
  },
};

async function findFreePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Starts a driver, with a home folder of its own. It ends when its input closes, so it cannot outlive this process. */
async function startDriver(engine: Engine) {
  const port = await findFreePort();
  const home = mkdtempSync(join(tmpdir(), "present-browser-"));
  const untilInputCloses = ["sh", "-c", '"$@" & read -r _; kill $!; wait', "sh"];
  const [command, ...args] = [...engine.wrapper, ...untilInputCloses, ...engine.driver, `--port=${port}`];
  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: "C.UTF-8", ...engine.env };
  const child = spawn(command, args, { env });
  const exited = once(child, "exit");
  const driver = {
    origin: `http://127.0.0.1:${port}`,
    output: "",
    async stop() {
      child.stdin.end();
      await exited;
      // A closing browser may still add files. Unlike rmSync, rm lists the folder again when it retries.
      await rm(home, { recursive: true, force: true, maxRetries: 10 });
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (driver.output += chunk));
  return driver;
}

/** Opens a URL in a new window, whose page has this size. The window is closed when the test ends. */
export type OpenWindow = (url: string, size?: { width: number; height: number }) => Promise<BrowserWindow>;

function useEngine(engine: Engine): OpenWindow {
  let driver: Awaited<ReturnType<typeof startDriver>>;
  /** This blank window keeps the browser running between tests. */
  let blank: BrowserWindow;
  let blankHandle: string;

  beforeAll(async () => {
    driver = await startDriver(engine);
    try {
      await waitFor(() => sendCommand("GET", `${driver.origin}/status`).catch(() => false));
      const capabilities = { alwaysMatch: engine.capabilities };
      const { sessionId } = await sendCommand("POST", `${driver.origin}/session`, { capabilities });
      const session = new Session(`${driver.origin}/session/${sessionId}`);
      [blankHandle] = await session.listHandles();
      blank = new BrowserWindow(session, blankHandle);
    } catch (cause) {
      throw new Error(`${engine.name} did not start:\n${driver.output}`, { cause });
    }
  });

  afterAll(async () => {
    try {
      await blank?.send("DELETE", "");
    } finally {
      await driver?.stop();
    }
  });

  async function finishTest(): Promise<void> {
    const handles = (await blank.send("GET", "/window/handles")).filter((handle) => handle !== blankHandle);
    for (const handle of handles) await new BrowserWindow(blank.session, handle).close();
    expect(blank.session.errors.splice(0)).toEqual([]);
  }

  return async (url, { width, height } = { width: 1280, height: 720 }) => {
    onTestFinished(finishTest);
    // Only a pop-up can be as narrow as a phone.
    const features = `popup,noopener,width=${width},height=${height}`;
    const openPopup = () => blank.evaluate((wanted) => void window.open("about:blank", "_blank", wanted), features);
    const opened = await blank.session.waitForWindow(openPopup);
    await opened.goto(url);
    return opened;
  };
}

/**
 * Defines the same tests for Firefox and for WebKit. The tests of one call share a browser and its profile, and an
 * uncaught error in a page that has loaded fails the test.
 */
export function describeInOtherBrowsers(defineTests: (open: OpenWindow, name: string) => void): void {
  for (const engine of [firefox, webKit]) {
    describe.skipIf(isMissing(...engine.programs))(`in ${engine.name}`, () =>
      defineTests(useEngine(engine), engine.name),
    );
  }
}
