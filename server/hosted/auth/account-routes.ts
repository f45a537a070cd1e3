import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Logger } from "../../util/log.ts";
import { sendAccountPage } from "./account-page.ts";
import type { HostedAuthenticator } from "./authenticator.ts";
import type { Sessions } from "./sessions.ts";

export interface AccountRouteOptions {
  rootUrl: string;
  authenticator: HostedAuthenticator;
  sessions: Sessions;
  logger: Logger;
}

type FormHandler = (form: URLSearchParams, request: FastifyRequest, reply: FastifyReply) => Promise<FastifyReply>;

/** These routes are how someone signs in or out, so they need no sign-in themselves. */
export const accountPaths = ["/-/sign-in", "/-/signed-in", "/-/sign-out", "/-/account"];

const MAX_RETURN_PATH_LENGTH = 2000;
const MAX_FORM_BYTES = 16 * 1024;

export const signedOutText = { title: "You are signed out", message: "Sign in to go on." };

/** `to` is the path to return to. With `again`, the provider asks who is there even if it knows. */
export function signInUrl(rootUrl: string, { to, again }: { to?: string; again?: boolean }): string {
  const query = [again && "again", to && `to=${encodeURIComponent(to)}`].filter(Boolean).join("&");
  return `${rootUrl}-/sign-in${query && `?${query}`}`;
}

/** Returns the path that was asked for if it is one of this site, and else the root. */
export function returnPathOf(to: unknown, rootUrl: string): string {
  const base = "http://site";
  const url = URL.canParse(`${base}${to}`) ? new URL(`${base}${to}`).href : "";
  const path = url.startsWith(base + rootUrl) ? url.slice(base.length) : rootUrl;
  // A browser takes what follows two slashes for a host.
  return path.startsWith("//") || path.length > MAX_RETURN_PATH_LENGTH ? rootUrl : path;
}

/** The route has a scope of its own, so that no other route accepts forms. */
export function addFormRoute(app: FastifyInstance, path: string, handle: FormHandler): void {
  app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser("*", { parseAs: "string" }, (_request, body, done) => done(null, body));
    scope.post<{ Body?: string }>(path, { bodyLimit: MAX_FORM_BYTES }, (request, reply) =>
      handle(new URLSearchParams(request.body), request, reply),
    );
  });
}

/** Adds the account page, and the route for signing out. */
export function addAccountRoutes(app: FastifyInstance, options: AccountRouteOptions): void {
  const { authenticator, sessions, rootUrl } = options;
  app.get("/-/account", (request, reply) => {
    const user = authenticator.userOf(request.raw);
    const signIn = { label: "Sign in", url: signInUrl(rootUrl, { again: true }) };
    if (!user) return sendAccountPage(reply, 200, { ...signedOutText, action: signIn });
    return sendAccountPage(reply, 200, {
      title: "Your account",
      message: `You are signed in as ${user.name}, a ${user.isPresenter ? "presenter" : "viewer"}.`,
      action: { label: "Sign out", url: `${rootUrl}-/sign-out`, isPost: true },
    });
  });

  addFormRoute(app, "/-/sign-out", async (_form, request, reply) =>
    reply.header("set-cookie", await sessions.end(request.raw)).redirect(`${rootUrl}-/account`, 303),
  );
}

export function notAllowedText(name: string) {
  const who = name.startsWith("sub:") ? `Your account (${name}) has no verified mail address, and` : name;
  const message = `${who} is not among those who may come in. Whoever runs this site can add you.`;
  return { title: "This site is not open to you", message };
}
