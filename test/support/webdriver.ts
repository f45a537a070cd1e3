// This is a small client of https://www.w3.org/TR/webdriver2/, for the browsers that Playwright cannot drive.
import { expect, vi } from "vitest";

type Point = [x: number, y: number];

const keyCodes: Record<string, string> = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Escape: "\uE00C",
  Space: " ",
  PageUp: "\uE00E",
  PageDown: "\uE00F",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
};

const patience = { timeout: 30_000, interval: 50 };
export const waitFor = <Value>(read: () => Promise<Value>) => vi.waitUntil(read, patience);

export async function sendCommand(method: string, url: string, body?: object) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(url, { method, headers, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${method} ${url}: ${value.error}: ${value.message}`);
  return value;
}

/** A running browser. Commands go to one window at a time, so await each before you send the next. */
export class Session {
  /** These are the uncaught errors of the pages that have been left or closed. */
  readonly errors: string[] = [];
  private readonly url: string;
  private currentHandle = "";

  constructor(url: string) {
    this.url = url;
  }

  async send(method: string, path: string, body?: object, handle = this.currentHandle) {
    if (handle !== this.currentHandle) await sendCommand("POST", `${this.url}/window`, { handle });
    this.currentHandle = handle;
    return sendCommand(method, this.url + path, body);
  }

  listHandles(): Promise<string[]> {
    return this.send("GET", "/window/handles");
  }

  /** Returns the window that the action opens. */
  async waitForWindow(action: () => Promise<unknown>): Promise<BrowserWindow> {
    const before = await this.listHandles();
    await action();
    const handle = await waitFor(async () => (await this.listHandles()).find((each) => !before.includes(each)));
    return new BrowserWindow(this, handle);
  }
}

/** This runs in the page. The first call starts to note uncaught errors, and each call hands over those so far. */
function takeErrors(): string[] {
  const page = window as Window & { uncaughtErrors?: string[] };
  if (!page.uncaughtErrors) {
    page.uncaughtErrors = [];
    addEventListener("unhandledrejection", ({ reason }) => page.uncaughtErrors.push(`${reason}\n${reason?.stack}`));
    addEventListener("error", ({ message, filename, lineno }) => {
      // That message only says that an observer will be called in the next frame.
      if (!message.startsWith("ResizeObserver loop")) page.uncaughtErrors.push(`${message} at ${filename}:${lineno}`);
    });
  }
  return page.uncaughtErrors.splice(0);
}

/** This runs in the page. It lists the elements that match and can be seen, with the text and the centre of each. */
function findVisible(selector: string) {
  const elements = [...document.querySelectorAll(selector)];
  return elements
    .filter((element) => element.checkVisibility({ visibilityProperty: true }))
    .map((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return { text: element.textContent, center: [x + width / 2, y + height / 2] as Point };
    });
}

/** One window, with real keys and a real mouse. The `expectX` methods retry, and are followed by a matcher. */
export class BrowserWindow {
  readonly session: Session;
  private readonly handle: string;

  constructor(session: Session, handle: string) {
    this.session = session;
    this.handle = handle;
  }

  send(method: string, path: string, body?: object) {
    return this.session.send(method, path, body, this.handle);
  }

  async goto(url: string): Promise<void> {
    await this.collectErrors();
    await this.send("POST", "/url", { url });
    await this.collectErrors();
  }

  async reload(): Promise<void> {
    await this.collectErrors();
    await this.send("POST", "/refresh", {});
    await this.collectErrors();
  }

  async close(): Promise<void> {
    await this.collectErrors();
    await this.send("DELETE", "/window");
  }

  /** Calls a function in the page, and awaits its result. The function can use nothing from the test but `args`. */
  evaluate<Args extends unknown[], Result>(action: (...args: Args) => Result, ...args: Args): Promise<Awaited<Result>> {
    return this.send("POST", "/execute/sync", { script: `return (${action})(...arguments)`, args });
  }

  expect<Args extends unknown[], Result>(read: (...args: Args) => Result, ...args: Args) {
    return expect.poll(() => this.evaluate(read, ...args));
  }

  expectVisibleTexts(selector: string) {
    return expect.poll(async () => (await this.evaluate(findVisible, selector)).map(({ text }) => text));
  }

  /** Waits until an element matches, even if the window is still on its way to the page. */
  async waitFor(selector: string): Promise<void> {
    const isThere = () => this.evaluate((wanted) => document.querySelector(wanted) !== null, selector);
    await vi.waitFor(async () => expect(await isThere(), selector).toBe(true), patience);
    await this.collectErrors();
  }

  /** Presses keys in turn. They have Playwright's names, such as `o`, `Space` and `Shift+Enter`. */
  press(...names: string[]): Promise<void> {
    const actions = names.flatMap((name) => {
      const values = name.split(/\+(?=.)/).map((key) => keyCodes[key] ?? key);
      const presses = values.map((value) => ({ type: "keyDown", value }));
      return [...presses, ...values.reverse().map((value) => ({ type: "keyUp", value }))];
    });
    return this.send("POST", "/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  type(text: string): Promise<void> {
    return this.press(...text);
  }

  /** Clicks the middle of the first visible element that matches, and has this text if one is given. */
  async click(selector: string, text?: string): Promise<void> {
    const find = async () => (await this.evaluate(findVisible, selector)).find((each) => !text || each.text === text);
    await this.drag((await waitFor(find)).center);
  }

  hover(point: Point): Promise<void> {
    return this.useMouse([moveTo(point)]);
  }

  drag(from: Point, ...through: Point[]): Promise<void> {
    const [down, up] = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
    return this.useMouse([moveTo(from), down, ...through.map(moveTo), up]);
  }

  /** Returns a PNG of what the window shows. */
  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.send("GET", "/screenshot"), "base64");
  }

  private async collectErrors(): Promise<void> {
    this.session.errors.push(...(await this.evaluate(takeErrors)));
  }

  private useMouse(actions: object[]): Promise<void> {
    return this.send("POST", "/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }
}

const moveTo = ([x, y]: Point) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y), duration: 0 });
