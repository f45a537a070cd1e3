import type { IncomingMessage } from "node:http";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { isUpgrade } from "../access.ts";
import { sendText } from "../replies.ts";
import { healthPaths } from "../routes/health.ts";
import { accountPaths, notAllowed } from "./account-routes.ts";
import { sendDoorPage } from "./door-page.ts";
import type { Hosting } from "./hosting.ts";

const SOCKET_CHECK_MS = 2000;

function refuse(request: FastifyRequest, reply: FastifyReply, { door, sessions, rootUrl }: Hosting) {
  const person = door.personOf(request.raw);
  const isPage = request.method === "GET" && request.headers.accept?.includes("text/html");
  reply.header("cache-control", "no-store");
  if (person) {
    const action = sessions && { label: "Use another account", url: `${rootUrl}-/sign-in?again` };
    const text = notAllowed(person.name);
    return isPage ? sendDoorPage(reply, 403, { ...text, action }) : sendText(reply, 403, text.message);
  }
  // A feed reader sends its password only when asked, while a browser that is asked would show a dialog.
  const isFeed = !isPage && request.routeOptions.url?.includes("/-/feed.");
  reply.header("www-authenticate", `${isFeed ? "Basic" : "Bearer"} realm="present"`);
  if (!isPage || !sessions) return sendText(reply, 401, "Sign in first, or send a bearer token.");
  const action = { label: "Sign in", url: `${rootUrl}-/sign-in?to=${encodeURIComponent(request.url)}` };
  return sendDoorPage(reply, 401, { title: "Sign in", message: "This site is not public.", action, leadsOn: true });
}

/** Puts the door before every route, and ends a socket when its sign-in does. */
export function admit(app: FastifyInstance, hosting: Hosting): void {
  const { door, sessions, rootUrl } = hosting;
  const open = new Set([...healthPaths, ...accountPaths].map((path) => rootUrl + path.slice(1)));
  const signedIn = new Set<IncomingMessage>();
  const review = () => {
    for (const request of signedIn) if (!sessions?.of(request)) request.socket.destroy();
  };
  const timer = setInterval(review, SOCKET_CHECK_MS).unref();
  sessions?.on("ended", review);
  app.addHook("onClose", async () => clearInterval(timer));

  app.addHook("onRequest", (request, reply, next) => {
    const { raw } = request;
    if (open.has(request.routeOptions.url ?? "")) return next();
    if (!door.admits(raw)) return void refuse(request, reply, hosting);
    if (isUpgrade(raw) && sessions?.of(raw)) {
      signedIn.add(raw);
      raw.socket.once("close", () => signedIn.delete(raw));
    }
    next();
  });
}
