const { root = "/", path = "" } = document.documentElement.dataset;

/** The path of this page's document or folder, relative to the content root. */
export const pagePath = path;

/** This is false in a static site and in an exported file. */
export const hasServer = !document.documentElement.hasAttribute("data-static");

/** Returns the WebSocket URL of one of the server's own routes, such as `socket`. */
export function socketUrl(route: string): string {
  const url = new URL(root + route, location.href);
  url.protocol = url.protocol === "https:" ? "wss:" : "ws:";
  return url.href;
}

export function contentUrl(file: string): URL {
  return new URL(root + file.split("/").map(encodeURIComponent).join("/"), location.href);
}
