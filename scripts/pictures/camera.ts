import { writeFileSync } from "node:fs";
import { type Browser, chromium, type Page } from "playwright-core";

export interface Size {
  width: number;
  height: number;
}

const GAP = 12;

/** Opens pages in Chromium, and saves screenshots of them in `docs/pictures`. */
export class Camera {
  private readonly browser: Browser;

  private constructor(browser: Browser) {
    this.browser = browser;
  }

  static async launch(): Promise<Camera> {
    const args = [
      // Text without coloured fringes makes smaller files, and looks better when a picture is scaled.
      "--disable-lcd-text",
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];
    return new Camera(await chromium.launch({ executablePath: process.env.CHROME_PATH ?? "/usr/bin/chromium", args }));
  }

  async open(url: string, viewport: Size): Promise<Page> {
    const page = await this.browser.newPage({ viewport, reducedMotion: "reduce", locale: "en-GB", timezoneId: "UTC" });
    // The presenter view has a clock, which should show the same time in every run.
    await page.clock.setFixedTime("2027-03-14T10:00:00Z");
    await page.goto(url, { waitUntil: "networkidle" });
    await page.evaluate("document.fonts.ready");
    // The pictures of title slides load lazily, and may be asked for after the network has gone quiet.
    await page.evaluate(`Promise.all(Array.from(document.querySelectorAll("img.preview"),
      (img) => Object.assign(img, { loading: "eager" }).decode()))`);
    // The toolbar covers the slide for the first seconds, until the page removes this attribute.
    await page.evaluate("document.documentElement.removeAttribute('data-awake')");
    return page;
  }

  /** Takes a screenshot and closes the page. With `clip`, only that part of the page is kept. */
  async capture(page: Page, clip?: Size & { x: number; y: number }): Promise<Buffer> {
    const screenshot = await page.screenshot({ clip, animations: "disabled" });
    await page.close();
    return screenshot;
  }

  /** Saves screenshots as one picture, two to a row. Each gets a border, so that a white slide shows on a white page. */
  async save(name: string, ...screenshots: Buffer[]): Promise<void> {
    const page = await this.browser.newPage({ viewport: { width: 1600, height: 1200 } });
    const images = screenshots.map((each) => `<img src="data:image/png;base64,${each.toString("base64")}">`);
    await page.setContent(`<style>
      body { margin: 0 }
      div { display: inline-grid; grid-template-columns: repeat(${Math.min(images.length, 2)}, auto); gap: ${GAP}px }
      img { border: 1px solid #c5cad6 }
    </style><div>${images.join("")}</div>`);
    const picture = await page.locator("div").screenshot({ omitBackground: true });
    writeFileSync(new URL(`../../docs/pictures/${name}.png`, import.meta.url), picture);
    await page.close();
    console.log(`${name}.png: ${Math.round(picture.length / 1024)} KB`);
  }

  close(): Promise<void> {
    return this.browser.close();
  }
}
