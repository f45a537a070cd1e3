import { isIP } from "node:net";
import type { FastifyInstance } from "fastify";
import { hostName, isLocalName, machineNames } from "../hosts.ts";
import { sendText } from "../replies.ts";
import { searchParamsOf, withoutQuery } from "../requests.ts";
import type { LocalAuthenticator } from "./authenticator.ts";

/** Stops DNS rebinding: a page elsewhere can point a name of its own at this machine, and would count as our origin. */
export function requireKnownHost(app: FastifyInstance, publicHost: string | undefined): void {
  const knownNames = [...machineNames(), ...(publicHost ? [hostName(publicHost)] : [])];
  const isKnown = (name: string) => isIP(name) !== 0 || isLocalName(name) || knownNames.includes(name);
  // Nearly every request names the same host, and checking one is slow.
  let lastKnownHost: string | undefined;
  app.addHook("onRequest", ({ headers: { host = "" } }, reply, next) => {
    if (host !== lastKnownHost && !isKnown(hostName(host))) {
      const message =
        "This server does not answer to that host name. If the name is yours, start it with -orighost NAME.";
      return void sendText(reply, 403, message);
    }
    lastKnownHost = host;
    next();
  });
}

/** Exchanges `?presenter=TOKEN` for a cookie, and redirects so that the room cannot read the token in the address bar. */
export function acceptPresenterLink(app: FastifyInstance, authenticator: LocalAuthenticator): void {
  app.addHook("onRequest", ({ url, raw }, reply, next) => {
    const query = url.includes("presenter=") ? searchParamsOf(url) : undefined;
    const token = query?.get("presenter");
    if (!query || !token) return next();

    const cookie = authenticator.exchangeToken(raw, token);
    if (!cookie) {
      return void sendText(
        reply,
        403,
        "This presenter's link is not valid. The server prints a new one at each start.",
      );
    }
    query.delete("presenter");
    const path = withoutQuery(url).replace(/^[/\\]+/, "/");
    reply
      .headers({ "set-cookie": cookie, "cache-control": "no-store" })
      .redirect(query.size ? `${path}?${query}` : path, 303);
  });
}
