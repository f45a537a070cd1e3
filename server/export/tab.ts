import type { DevToolsClient } from "./devtools.ts";

/** No server listens at this origin. The browser's requests to it are intercepted and sent to this process. */
export const ORIGIN = "http://present.localhost";

interface EvaluateResponse<Value> {
  result: { value: Value };
  exceptionDetails?: { exception?: { description?: string } };
}

/** Opens a blank tab of a slide's size, in which requests to `ORIGIN` pause until they are answered. */
export async function openTab(browser: DevToolsClient) {
  const { targetId } = await browser.send<{ targetId: string }>("Target.createTarget", { url: "about:blank" });
  const { sessionId } = await browser.send<{ sessionId: string }>("Target.attachToTarget", { targetId, flatten: true });
  const send = <Result>(method: string, params?: object) => browser.send<Result>(method, params, sessionId);
  const evaluate = async <Value>(expression: string): Promise<Value> => {
    const options = { expression, awaitPromise: true, returnByValue: true };
    const { result, exceptionDetails } = await send<EvaluateResponse<Value>>("Runtime.evaluate", options);
    if (exceptionDetails)
      throw new Error(`The page failed: ${exceptionDetails.exception?.description?.split("\n")[0]}`);
    return result.value;
  };
  // Dialogs are dismissed, since an author's `alert()` would block the page for ever.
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
