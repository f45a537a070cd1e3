import { once } from "node:events";
import type { Deck } from "../deck/deck.ts";
import { encodePath, linkedPath } from "../deck/paths.ts";
import type { PageContext } from "../pages/page-context.ts";
import type { DevTools } from "./devtools.ts";
import { ASSETS, offlinePage } from "./offline-page.ts";
import { resourceAt } from "./resources.ts";

/** Nothing listens there: the browser's requests to it are answered in this process. */
const ORIGIN = "http://present.localhost";
/** How long a picture or frame on another site may keep a page waiting. */
const PATIENCE_MS = 10_000;

interface Opening extends PageContext {
  deck: Deck;
  notes?: boolean;
  warn?(message: string): void;
}

interface Evaluated<Value> {
  result: { value: Value };
  exceptionDetails?: { exception?: { description?: string } };
}

async function openTab(browser: DevTools) {
  const { targetId } = await browser.send<{ targetId: string }>("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await browser.send<{ sessionId: string }>("Target.attachToTarget", { targetId, flatten: true });
  const send = <Result>(method: string, params?: object) => browser.send<Result>(method, params, sessionId);
  const evaluate = async <Value>(expression: string): Promise<Value> => {
    const options = { expression, awaitPromise: true, returnByValue: true };
    const { result, exceptionDetails } = await send<Evaluated<Value>>("Runtime.evaluate", options);
    if (exceptionDetails)
      throw new Error(`The page failed: ${exceptionDetails.exception?.description?.split("\n")[0]}`);
    return result.value;
  };
  // An author's alert would hold the page for ever.
  browser.on(`${sessionId} Page.javascriptDialogOpening`, () => {
    send("Page.handleJavaScriptDialog", { accept: false }).catch(() => {});
  });
  await Promise.all([
    send("Page.enable"),
    send("Fetch.enable", { patterns: [{ urlPattern: `${ORIGIN}/*` }] }),
    send("Emulation.setDeviceMetricsOverride", { width: 1244, height: 700, deviceScaleFactor: 1, mobile: false }),
    send("Emulation.setEmulatedMedia", { features: [{ name: "prefers-color-scheme", value: "light" }] }),
  ]);
  return { browser, sessionId, send, evaluate, close: () => browser.send("Target.closeTarget", { targetId }) };
}

/** The document in a tab, with all its pictures, frames and fonts loaded. `call` reaches `static/src/print`. */
export async function openDocument(starting: Promise<DevTools>, { deck, notes = false, warn, ...context }: Opening) {
  const [html, tab] = await Promise.all([offlinePage(deck, context, notes).then(String), starting.then(openTab)]);
  const { browser, sessionId, send, evaluate, close } = tab;
  const page = { bytes: Buffer.from(html), type: "text/html; charset=utf-8" };
  browser.on(
    `${sessionId} Fetch.requestPaused`,
    ({ requestId, request }: { requestId: string; request: { url: string } }) => {
      const path = linkedPath("", new URL(request.url).pathname) ?? "";
      const found = path === deck.file ? page : resourceAt(path, context);
      if (!found) warn?.(`There is no file ${path}.`);
      const responseHeaders = [{ name: "content-type", value: found?.type ?? "text/plain" }];
      const answer = {
        requestId,
        responseHeaders,
        responseCode: found ? 200 : 404,
        body: found?.bytes.toString("base64") ?? "",
      };
      send("Fetch.fulfillRequest", answer).catch(() => {});
    },
  );

  // An author's script on another site can hold this up too.
  const signal = AbortSignal.timeout(6 * PATIENCE_MS);
  const parsed = once(browser, `${sessionId} Page.domContentEventFired`, { signal }).catch(() => {});
  await send("Page.navigate", { url: `${ORIGIN}/${encodePath(deck.file)}` });
  await parsed;
  await evaluate(String(resourceAt(`${ASSETS}offline/paper.js`, context)?.bytes));
  const call = <Result>(name: "settle" | "arrange" | "overfull", argument?: unknown) =>
    evaluate<Result>(`paper.${name}(${JSON.stringify(argument) ?? ""})`);
  for (const url of await call<string[]>("settle", PATIENCE_MS)) warn?.(`${url} could not be loaded.`);
  return { send, call, close };
}
