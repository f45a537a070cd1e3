import type { FastifyInstance, FastifyReply } from "fastify";
import { queryOf } from "../../http/requests.ts";
import { sendAccountPage } from "./account-page.ts";
import { type AccountRouteOptions, notAllowedText, returnPathOf, signInUrl } from "./account-routes.ts";
import type { OidcOptions, OidcProvider, SignInAttempt } from "./oidc-provider.ts";
import { describeProviderError } from "./provider-errors.ts";

interface OidcRouteOptions extends AccountRouteOptions {
  origin?: string;
  oidc: OidcOptions;
}

const ATTEMPT_SECONDS = 600;

const failures = {
  unreachable: { status: 502, message: "The sign-in service cannot be reached. Try again in a moment." },
  expired: { status: 400, message: "The sign-in took too long, or this browser did not keep its cookie." },
  refused: {
    status: 400,
    message: "The sign-in was cancelled, or the sign-in service did not complete it. The server's log says why.",
  },
};

/** Each attempt has a cookie of its own, since several tabs may sign in at once. */
const attemptCookie = (state: string) => `present-attempt-${state.replace(/\W/g, "").slice(0, 10)}`;

export function offerProviderSignIn(reply: FastifyReply, rootUrl: string): void {
  sendAccountPage(reply, 403, {
    title: "This view is the presenter's",
    message: "Sign in as one of this site's presenters.",
    action: { label: "Sign in", url: signInUrl(rootUrl, { to: reply.request.url }) },
    returnsTo: "this-page",
  });
}

/** Adds the routes for signing in at the OpenID provider. */
export function addOidcRoutes(app: FastifyInstance, options: OidcRouteOptions): void {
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
    const to = origin + returnPathOf(request.query.to, rootUrl);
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
}
