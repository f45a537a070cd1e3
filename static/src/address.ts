const { root = "/", path = "" } = document.documentElement.dataset;

/** The document's or folder's path from the content root. */
export const pagePath = path;

/** The address of one of the server's own routes, such as `socket`. */
export function socketUrl(route: string): string {
  const url = new URL(root + route, location.href);
  url.protocol = url.protocol === "https:" ? "wss:" : "ws:";
  return url.href;
}

export function contentUrl(file: string): URL {
  return new URL(root + file.split("/").map(encodeURIComponent).join("/"), location.href);
}
