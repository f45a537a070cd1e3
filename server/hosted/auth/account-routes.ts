import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { queryOf } from "../../http/requests.ts";
import { messageOf } from "../../util/errors.ts";
import type { Logger } from "../../util/log.ts";
import { sendAccountPage } from "./account-page.ts";
import type { HostedAuthenticator } from "./authenticator.ts";
import type { OidcOptions, OidcProvider, SignInAttempt } from "./oidc-provider.ts";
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
  const signInAction = (label: string, query = "") => ({ label, url: `${rootUrl}-/sign-in${query}` });
  const fail = (request: FastifyRequest, reply: FastifyReply, status: number, error: unknown) => {
    // The library keeps the provider's own word, such as invalid_client, apart from its message.
    const { error: code = "" } = error as { error?: string };
    logger.warn("sign-in failed", {
      requestId: request.id,
      cause: `${messageOf(error)} ${code}`.trim(),
    });
    const message = "The sign-in took too long, was refused, or the provider cannot be reached.";
    return sendAccountPage(reply, status, {
      title: "You are not signed in",
      message,
      action: signInAction("Try again"),
    });
  };

  app.get<{ Querystring: { to?: unknown; again?: unknown } }>("/-/sign-in", async (request, reply) => {
    const wanted = URL.canParse(`${origin}${request.query.to}`) ? new URL(`${origin}${request.query.to}`).href : "";
    const to = wanted.startsWith(origin + rootUrl) && wanted.length < MAX_RETURN_URL_LENGTH ? wanted : origin + rootUrl;
    try {
      const { url, attempt } = await (await provider()).begin(request.query.again !== undefined);
      const cookie = sessions.cookies.format(attemptCookie(attempt.state), { ...attempt, to }, ATTEMPT_SECONDS);
      return reply.headers({ "set-cookie": cookie, "cache-control": "no-store" }).redirect(url, 303);
    } catch (error) {
      return fail(request, reply, 502, error);
    }
  });

  app.get<{ Querystring: { state?: unknown } }>("/-/signed-in", async (request, reply) => {
    const name = attemptCookie(String(request.query.state));
    const attempt = sessions.cookies.read<SignInAttempt & { to: string }>(request.raw, name);
    if (!attempt) return fail(request, reply, 400, new Error("This browser began no such sign-in, or it ran out"));
    reply.headers({ "set-cookie": sessions.cookies.formatDeletion(name), "cache-control": "no-store" });
    try {
      const identity = await (await provider()).finish(queryOf(request.url), attempt);
      const { isAllowed } = authenticator.authorize(identity);
      logger.info(isAllowed ? "signed in" : "not allowed", { requestId: request.id, user: identity.name });
      if (isAllowed) return reply.header("set-cookie", sessions.start(identity)).redirect(attempt.to, 303);
      const action = signInAction(
        "Use another account",
        `?again&to=${encodeURIComponent(attempt.to.slice(origin?.length))}`,
      );
      return sendAccountPage(reply, 403, { ...notAllowedText(identity.name), action });
    } catch (error) {
      return fail(request, reply, 400, error);
    }
  });

  app.get("/-/account", (request, reply) => {
    const user = authenticator.userOf(request.raw);
    const message = "Sign in to go on.";
    if (!user)
      return sendAccountPage(reply, 200, {
        title: "You are signed out",
        message,
        action: signInAction("Sign in", "?again"),
      });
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
  return { title: "This site is not open to you", message: `${name} is not among those who may come in.` };
}
