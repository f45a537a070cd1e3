import type { IncomingMessage } from "node:http";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { sendText } from "../../http/replies.ts";
import { isUpgrade } from "../../http/requests.ts";
import { healthPaths } from "../../http/routes/health.ts";
import { sendAccountPage } from "./account-page.ts";
import { accountPaths, notAllowedText, signedOutText, signInUrl } from "./account-routes.ts";
import type { HostedAuthenticator } from "./authenticator.ts";
import type { Sessions } from "./sessions.ts";

interface SignInOptions {
  rootUrl: string;
  authenticator: HostedAuthenticator;
  /** This is absent when nobody can sign in here. */
  sessions?: Sessions;
}

const SOCKET_CHECK_MS = 2000;

function refuse(request: FastifyRequest, reply: FastifyReply, { authenticator, sessions, rootUrl }: SignInOptions) {
  const user = authenticator.userOf(request.raw);
  const isPage = request.method === "GET" && request.headers.accept?.includes("text/html");
  reply.header("cache-control", "no-store");
  if (user) {
    const action = sessions && {
      label: "Use another account",
      url: signInUrl(rootUrl, { to: request.url, again: true }),
    };
    const text = notAllowedText(user.name);
    return isPage
      ? sendAccountPage(reply, 403, { ...text, action, returnsTo: "this-page" })
      : sendText(reply, 403, text.message);
  }
  // A feed reader sends its password only when it is asked for one, while a browser that is asked would show a dialog.
  const isFeed = !isPage && request.routeOptions.url?.includes("/-/feed.");
  reply.header("www-authenticate", `${isFeed ? "Basic" : "Bearer"} realm="present"`);
  if (!isPage || !sessions) return sendText(reply, 401, "Sign in first, or send a bearer token.");
  const action = { label: "Sign in", url: signInUrl(rootUrl, { to: request.url }) };
  // The provider still knows someone who has signed out here, and would send them straight back in.
  const page = sessions.hasSignedOut(request.raw)
    ? signedOutText
    : { title: "Sign in", message: "This site is not public.", redirects: true };
  return sendAccountPage(reply, 401, { ...page, action, returnsTo: "this-page" });
}

/** Refuses whoever may not come in, on all routes but those for health and accounts. A socket ends with its session. */
export function requireSignIn(app: FastifyInstance, options: SignInOptions): void {
  const { authenticator, sessions, rootUrl } = options;
  const openRoutes = new Set([...healthPaths, ...accountPaths].map((path) => rootUrl + path.slice(1)));
  const socketRequests = new Set<IncomingMessage>();
  const closeSignedOutSockets = () => {
    for (const request of socketRequests) if (!sessions?.find(request)) request.socket.destroy();
  };
  const timer = setInterval(closeSignedOutSockets, SOCKET_CHECK_MS).unref();
  sessions?.on("ended", closeSignedOutSockets);
  app.addHook("onClose", async () => clearInterval(timer));

  app.addHook("onRequest", (request, reply, next) => {
    const { raw } = request;
    if (openRoutes.has(request.routeOptions.url ?? "")) return next();
    if (!authenticator.roleOf(raw)) return void refuse(request, reply, options);
    if (isUpgrade(raw) && sessions?.find(raw)) {
      socketRequests.add(raw);
      raw.socket.once("close", () => socketRequests.delete(raw));
    }
    next();
  });
}
