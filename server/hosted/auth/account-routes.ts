import type { FastifyInstance, FastifyReply } from "fastify";
import { queryOf } from "../../http/requests.ts";
import type { Logger } from "../../util/log.ts";
import { sendAccountPage } from "./account-page.ts";
import type { HostedAuthenticator } from "./authenticator.ts";
import type { OidcOptions, OidcProvider, SignInAttempt } from "./oidc-provider.ts";
import { describeProviderError } from "./provider-errors.ts";
import type { Sessions } from "./sessions.ts";

interface AccountRouteOptions {
  rootUrl: string;
  origin?: string;
  oidc: OidcOptions;
  authenticator: HostedAuthenticator;
  sessions: Sessions;
  logger: Logger;
}

/** These routes are how someone signs in or out, so they need no sign-in themselves. */
export const accountPaths = ["/-/sign-in", "/-/signed-in", "/-/sign-out", "/-/account"];

const ATTEMPT_SECONDS = 600;
const MAX_RETURN_URL_LENGTH = 2000;

export const signedOutText = { title: "You are signed out", message: "Sign in to go on." };

const failures = {
  unreachable: { status: 502, message: "The sign-in service cannot be reached. Try again in a moment." },
  expired: { status: 400, message: "The sign-in took too long, or this browser did not keep its cookie." },
  refused: {
    status: 400,
    message: "The sign-in was cancelled, or the sign-in service did not complete it. The server's log says why.",
  },
};

/** `to` is the path to return to. With `again`, the provider asks who is there even if it knows. */
export function signInUrl(rootUrl: string, { to, again }: { to?: string; again?: boolean }): string {
  const query = [again && "again", to && `to=${encodeURIComponent(to)}`].filter(Boolean).join("&");
  return `${rootUrl}-/sign-in${query && `?${query}`}`;
}

/** Each attempt has a cookie of its own, since several tabs may sign in at once. */
const attemptCookie = (state: string) => `present-attempt-${state.replace(/\W/g, "").slice(0, 10)}`;

/** Adds the routes for signing in at the OpenID provider, for signing out, and for the account page. */
export function addAccountRoutes(app: FastifyInstance, options: AccountRouteOptions): void {
  const { authenticator, sessions, rootUrl, origin, logger } = options;
  let loadedProvider: Promise<OidcProvider> | undefined;
  const provider = () => {
    loadedProvider ??= import("./oidc-provider.ts").then(
      ({ OidcProvider }) => new OidcProvider(options.oidc, `${origin}${rootUrl}-/signed-in`),
    );
    return loadedProvider;
  };
  const signInAction = (label: string, returnUrl?: string, again?: boolean) => ({
    label,
    url: signInUrl(rootUrl, { to: returnUrl?.slice(origin?.length), again }),
  });
  const fail = (reply: FastifyReply, failure: keyof typeof failures, cause: string, returnUrl?: string) => {
    logger.warn("sign-in failed", { requestId: reply.request.id, cause });
    const { status, message } = failures[failure];
    return sendAccountPage(reply, status, {
      title: "The sign-in did not work",
      message,
      action: signInAction("Try again", returnUrl),
      returnsTo: returnUrl ? undefined : "last-page",
    });
  };

  app.get<{ Querystring: { to?: unknown; again?: unknown } }>("/-/sign-in", async (request, reply) => {
    const wanted = URL.canParse(`${origin}${request.query.to}`) ? new URL(`${origin}${request.query.to}`).href : "";
    const to = wanted.startsWith(origin + rootUrl) && wanted.length < MAX_RETURN_URL_LENGTH ? wanted : origin + rootUrl;
    const forcesLogin = request.query.again !== undefined || sessions.hasSignedOut(request.raw);
    try {
      const { url, attempt } = await (await provider()).begin(forcesLogin);
      const cookie = sessions.cookies.format(attemptCookie(attempt.state), { ...attempt, to }, ATTEMPT_SECONDS);
      return reply.headers({ "set-cookie": cookie, "cache-control": "no-store" }).redirect(url, 303);
    } catch (error) {
      return fail(reply, "unreachable", describeProviderError(error), to);
    }
  });

  app.get<{ Querystring: { state?: unknown } }>("/-/signed-in", async (request, reply) => {
    const name = attemptCookie(String(request.query.state));
    const attempt = sessions.cookies.read<SignInAttempt & { to: string }>(request.raw, name);
    if (!attempt) return fail(reply, "expired", "This browser began no such sign-in, or it ran out");
    reply.headers({ "set-cookie": sessions.cookies.formatDeletion(name), "cache-control": "no-store" });
    try {
      const { identity, causes, isIncomplete } = await (await provider()).finish(queryOf(request.url), attempt);
      const { isAllowed, isPresenter } = authenticator.authorize(identity);
      const cause = causes.join(" ");
      // What the provider failed to send might have let this user in.
      if (!isAllowed && isIncomplete) return fail(reply, "unreachable", cause, attempt.to);
      const fields = {
        requestId: request.id,
        user: identity.name,
        cause: isPresenter ? undefined : cause || undefined,
      };
      logger.info(isAllowed ? "signed in" : "not allowed", fields);
      if (isAllowed) return reply.header("set-cookie", sessions.start(identity)).redirect(attempt.to, 303);
      const action = signInAction("Use another account", attempt.to, true);
      return sendAccountPage(reply, 403, { ...notAllowedText(identity.name), action });
    } catch (error) {
      return fail(reply, "refused", describeProviderError(error), attempt.to);
    }
  });

  app.get("/-/account", (request, reply) => {
    const user = authenticator.userOf(request.raw);
    if (!user)
      return sendAccountPage(reply, 200, { ...signedOutText, action: signInAction("Sign in", undefined, true) });
    return sendAccountPage(reply, 200, {
      title: "Your account",
      message: `You are signed in as ${user.name}, a ${user.isPresenter ? "presenter" : "viewer"}.`,
      action: { label: "Sign out", url: `${rootUrl}-/sign-out`, isPost: true },
    });
  });

  // The route has a scope of its own, so that no other route accepts forms.
  app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser("*", (_request, _body, done) => done(null));
    scope.post("/-/sign-out", async (request, reply) =>
      reply.header("set-cookie", await sessions.end(request.raw)).redirect(`${rootUrl}-/account`, 303),
    );
  });
}

export function notAllowedText(name: string) {
  const who = name.startsWith("sub:") ? `Your account (${name}) has no verified mail address, and` : name;
  const message = `${who} is not among those who may come in. Whoever runs this site can add you.`;
  return { title: "This site is not open to you", message };
}
