import { type Browser, chromium } from "playwright-core";

/** A Chromium that reaches loopback only, though real talks name pictures and frames elsewhere. */
export function launchBrowser(): Promise<Browser> {
  const args = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: process.env.CHROME_PATH ?? "/usr/bin/chromium", args });
}
