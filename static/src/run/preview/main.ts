// This runs in the preview's frame. The snippet gets a frame of its own inside that one, because only the policy of a
// frame's parent can keep it from going to another URL.
import { GUARD, guardLoops } from "./guard-loops.ts";

export interface PreviewMessage {
  html: string;
  files: Record<string, Uint8Array>;
}

const MAX_TASK_MS = 2000;

/** The text of this function runs in the snippet's frame before any of its scripts, so it can use nothing from outside. */
function prepareSnippet(guardName: string, maxTaskMs: number): void {
  let [startedAt, calls] = [0, 0];
  const guard = () => {
    if (startedAt === 0) {
      startedAt = performance.now();
      setTimeout(() => ([startedAt, calls] = [0, 0]));
    }
    if (++calls > 100 && performance.now() - startedAt > maxTaskMs) {
      const message = `A loop was stopped after ${maxTaskMs / 1000} seconds.`;
      // Safari keeps an error's own message from a frame that has no origin.
      showError(message);
      throw new Error(message);
    }
  };
  Object.defineProperty(window, guardName, { value: guard });
  // No policy covers WebRTC.
  for (const name of ["RTCPeerConnection", "webkitRTCPeerConnection"]) Reflect.deleteProperty(window, name);
  let hasError = false;
  const showError = (message: string) => {
    if (hasError) return;
    hasError = true;
    const notice = Object.assign(document.createElement("div"), { role: "alert", textContent: message });
    notice.style.cssText =
      "position:fixed;inset:auto 0 0;padding:.4em .7em;background:#b3261e;color:#fff;font:14px system-ui";
    document.documentElement.append(notice);
  };
  addEventListener("error", (event) => {
    event.preventDefault();
    showError(event.message);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    showError(`Uncaught ${event.reason}`);
  });
}

function toDataUrl(name: string, bytes: Uint8Array): string {
  // A browser tells other pictures by their content.
  const type = /\.svg$/i.test(name) ? "image/svg+xml" : "application/octet-stream";
  return `data:${type};base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))}`;
}

/** Puts the snippet's own stylesheets, scripts and pictures into its page, which can load nothing. */
function inlineFiles(page: Document, files: PreviewMessage["files"]): void {
  for (const element of page.querySelectorAll("link[href], [src]")) {
    const name = (element.getAttribute("src") ?? element.getAttribute("href") ?? "").replace(/^\.\//, "");
    const bytes = Object.hasOwn(files, name) ? files[name] : undefined;
    const text = () => new TextDecoder().decode(bytes);
    if (element.matches("link") && !(bytes && element.matches("[rel=stylesheet]"))) element.remove();
    else if (element.matches("link"))
      element.replaceWith(Object.assign(page.createElement("style"), { textContent: text() }));
    else if (bytes && element.matches("script")) {
      element.removeAttribute("src");
      element.textContent = text().replace(/<\/(?=script)/gi, "<\\/");
      if (element.hasAttribute("defer")) page.body.append(element);
    } else if (bytes) element.setAttribute("src", toDataUrl(name, bytes));
  }
}

function preparePage({ html, files }: PreviewMessage): string {
  const page = new DOMParser().parseFromString(html, "text/html");
  inlineFiles(page, files);
  for (const script of page.scripts) script.textContent = guardLoops(script.text, script.type === "module");
  for (const element of page.querySelectorAll("*")) {
    for (const attribute of element.attributes)
      if (attribute.name.startsWith("on")) attribute.value = guardLoops(attribute.value);
  }
  const start = `(${prepareSnippet})(${JSON.stringify(GUARD)}, ${MAX_TASK_MS})`;
  page.head.prepend(Object.assign(page.createElement("script"), { textContent: start }));
  return `<!doctype html>${page.documentElement.outerHTML}`;
}

addEventListener("message", ({ source, data }: MessageEvent<PreviewMessage>) => {
  if (source !== parent) return;
  const frame = Object.assign(document.createElement("iframe"), { title: "Preview", srcdoc: preparePage(data) });
  frame.setAttribute("sandbox", "allow-scripts allow-forms");
  frame.style.cssText = "position:fixed;inset:0;width:100%;height:100%;border:0;background:#fff;visibility:hidden";
  // The old page stays until the new one is there, so that the preview does not flash at each key.
  frame.onload = () => {
    frame.style.visibility = "";
    while (frame.previousElementSibling) frame.previousElementSibling.remove();
  };
  document.body.append(frame);
});
