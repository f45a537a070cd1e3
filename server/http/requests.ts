import type { RawRequest } from "./deployment.ts";

export function isUpgrade({ headers }: RawRequest): boolean {
  return headers.upgrade?.toLowerCase() === "websocket";
}

export function withoutQuery(url: string): string {
  return url.replace(/\?.*/s, "");
}

/** Returns the query of a request's URL with its question mark, or "" when there is none. */
export function queryOf(url: string): string {
  return url.includes("?") ? url.slice(url.indexOf("?")) : "";
}

/** Parses the query here, since an app that uses the server as a plugin may have a query parser of its own. */
export function searchParamsOf(url: string): URLSearchParams {
  return new URLSearchParams(queryOf(url));
}

/** Returns the scheme and host by which the client reached the site. The origin that the operator has set wins. */
export function originOf({ headers }: RawRequest, siteOrigin: string | undefined): string {
  const host = /^[\w.:[\]-]+$/.test(headers.host ?? "") ? headers.host : "localhost";
  return siteOrigin ?? `${headers["x-forwarded-proto"] === "https" ? "https" : "http"}://${host}`;
}
