import { type Browser, chromium } from "playwright-core";

/** Launches a Chromium that can reach only loopback, because real talks refer to pictures and frames on other hosts. */
export function launchBrowser(): Promise<Browser> {
  const args = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: process.env.CHROME_PATH ?? "/usr/bin/chromium", args });
}
