import { once } from "node:events";
import type { Deck } from "../deck/deck.ts";
import { encodePath, linkedPath } from "../deck/paths.ts";
import type { PageContext } from "../pages/page-context.ts";
import { messageOf } from "../util/errors.ts";
import type { DevToolsClient } from "./devtools.ts";
import { ASSETS, renderOfflinePage } from "./offline-page.ts";
import { startResourceServer } from "./resource-server.ts";
import { findResource, readResourceText } from "./resources.ts";
import { ORIGIN, openTab } from "./tab.ts";

/** How long a picture or frame on another site may keep a page waiting. */
const LOAD_TIMEOUT_MS = 10_000;

type PageFunction =
  | "loadAllContent"
  | "prepareForPrint"
  | "listOverfull"
  | "numberPages"
  | "showForPicture"
  | "layOutBook"
  | "numberBook";

export type OpenDocument = Awaited<ReturnType<typeof openDocument>>;

interface OpenDocumentOptions extends PageContext {
  deck: Deck;
  notes?: boolean;
  warn?(message: string): void;
}

/**
 * Opens a document in a tab, and waits for its pictures, frames and fonts. The result's `call` runs a function of
 * `static/src/print` in the page.
 */
export async function openDocument(
  browserLaunch: Promise<DevToolsClient>,
  { deck, notes = false, warn, ...context }: OpenDocumentOptions,
) {
  const [html, tab] = await Promise.all([
    renderOfflinePage(deck, context, notes).then(String),
    browserLaunch.then(openTab),
  ]);
  const { browser, sessionId, send, evaluate } = tab;
  const server = await startResourceServer();
  const findSource = (path: string) => {
    if (path === deck.file) return { bytes: Buffer.from(html), type: "text/html; charset=utf-8" };
    try {
      return findResource(path, context) ?? void warn?.(`There is no file ${path}.`);
    } catch (error) {
      return void warn?.(messageOf(error));
    }
  };
  browser.on(
    `${sessionId} Fetch.requestPaused`,
    ({ requestId, request }: { requestId: string; request: { url: string } }) => {
      const url = server.offer(findSource(linkedPath("", new URL(request.url).pathname) ?? ""));
      // The page cannot see this change of URL.
      send("Fetch.continueRequest", { requestId, url }).catch(() => {});
    },
  );

  // A script from another site can block the parsing of the page, so this wait has a limit too.
  const signal = AbortSignal.timeout(6 * LOAD_TIMEOUT_MS);
  const parsed = once(browser, `${sessionId} Page.domContentEventFired`, { signal }).catch(() => {});
  await send("Page.navigate", { url: `${ORIGIN}/${encodePath(deck.file)}` });
  await parsed;
  await evaluate(readResourceText(`${ASSETS}offline/paper.js`, context));
  const call = <Result>(name: PageFunction, argument?: unknown) =>
    evaluate<Result>(`paper.${name}(${JSON.stringify(argument) ?? ""})`);
  for (const url of await call<string[]>("loadAllContent", LOAD_TIMEOUT_MS)) warn?.(`${url} could not be loaded.`);
  return { send, call, close: () => tab.close().finally(server.close) };
}
