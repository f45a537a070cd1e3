import type { FastifyInstance } from "fastify";
import type { RawRequest } from "./deployment.ts";
import { hostName, isLocalName } from "./hosts.ts";
import { sendText } from "./replies.ts";
import { isUpgrade } from "./requests.ts";

/** The names under which the operator has said that the site is reached. */
export interface SiteAddress {
  /** The scheme and host of `-url`. */
  origin?: string;
  /** The value of `-orighost`, or else the host of `-url`. */
  publicHost?: string;
}

const readingMethods = ["GET", "HEAD", "OPTIONS"];

/** Browsers send `Origin` with every POST and WebSocket, so a request without it does not come from a page. */
function isOwnOrigin({ headers }: RawRequest, { origin: siteOrigin, publicHost }: SiteAddress): boolean {
  const { origin, host, "sec-fetch-site": site } = headers;
  if (origin === undefined) return site === undefined || site === "same-origin" || site === "none";
  if (origin === siteOrigin) return true;
  const from = /^https?:\/\/([^/]+)\/?$/i.exec(origin)?.[1]?.toLowerCase();
  const named = publicHost && !isLocalName(hostName(publicHost)) ? publicHost : undefined;
  const withoutDefaultPort = (name: string | undefined) => name?.toLowerCase().replace(/:(80|443)$/, "");
  return from !== undefined && [host, named].some((name) => withoutDefaultPort(name) === withoutDefaultPort(from));
}

/** Refuses a request that runs or changes something, or opens a WebSocket, when a page of another site has sent it. */
export function requireSameOrigin(app: FastifyInstance, address: SiteAddress): void {
  app.addHook("onRequest", ({ raw }, reply, next) => {
    const onlyReads = readingMethods.includes(raw.method ?? "") && !isUpgrade(raw);
    if (onlyReads || isOwnOrigin(raw, address)) return next();
    const message =
      "Only this server's own pages may do that. Behind a proxy, give its address with -url or -orighost.";
    sendText(reply, 403, message);
  });
}
