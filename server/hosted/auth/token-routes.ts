// A public site with no provider lets its presenters sign in with the secret of a token.
import type { FastifyInstance, FastifyReply } from "fastify";
import { sendAccountPage } from "./account-page.ts";
import { type AccountRouteOptions, addFormRoute, returnPathOf } from "./account-routes.ts";
import type { GuessLimiter } from "./guess-limiter.ts";
import { type BearerToken, findToken, readSecret } from "./tokens.ts";

interface TokenRouteOptions extends AccountRouteOptions {
  tokens: readonly BearerToken[];
  guesses: GuessLimiter;
}

/** Without `to`, the form leads back to the page that shows it. */
export function sendSecretForm(reply: FastifyReply, status: number, rootUrl: string, to?: string, error?: string) {
  return sendAccountPage(reply, status, {
    title: "Sign in as a presenter",
    message: "Presenters see the notes and lead talks. To read or follow a talk, you need no sign-in.",
    action: { label: "Sign in", url: `${rootUrl}-/sign-in`, isPost: true },
    secretField: { to: to ?? reply.request.url, error },
    returnsTo: to === undefined ? "this-page" : undefined,
  });
}

/** Adds the form that exchanges a secret for a session, and limits guesses there and in headers. */
export function addTokenRoutes(app: FastifyInstance, options: TokenRouteOptions): void {
  const { rootUrl, authenticator, sessions, tokens, guesses, logger } = options;

  // The site is public, so a request whose secret is not looked at is still served, as a viewer's.
  app.addHook("onRequest", (request, _reply, next) => {
    const offered = readSecret(request.raw);
    const holder = offered && authenticator.holderOf(offered);
    if (!offered || (holder && !holder.isPresenter)) return next();
    guesses.check(request.raw, offered, Boolean(holder)).then((wait) => {
      if (wait > 0) authenticator.ignoreToken(request.raw);
      next();
    }, next);
  });

  app.get<{ Querystring: { to?: unknown } }>("/-/sign-in", (request, reply) => {
    const to = returnPathOf(request.query.to, rootUrl);
    if (sessions.find(request.raw)) return reply.header("cache-control", "no-store").redirect(to, 303);
    return sendSecretForm(reply, 200, rootUrl, to);
  });

  addFormRoute(app, "/-/sign-in", async (form, { raw, id: requestId }, reply) => {
    const [offered, to] = [form.get("secret")?.trim() ?? "", returnPathOf(form.get("to"), rootUrl)];
    // What is pasted may well be the whole value of `-token`.
    const token = findToken(tokens, offered) ?? findToken(tokens, offered.replace(/^[^:]*:/, ""));
    const wait = await guesses.check(raw, offered, token !== undefined);
    if (token && wait === 0) {
      logger.info("signed in", { requestId, user: token.identity.name });
      const cookies = sessions.startForToken(token, raw);
      return reply.headers({ "set-cookie": cookies, "cache-control": "no-store" }).redirect(to, 303);
    }
    const error = wait
      ? `Too many wrong secrets have come from this network. Try again in ${wait} s.`
      : "That is not a presenter's secret.";
    logger.warn("sign-in failed", { requestId, cause: error });
    if (wait) reply.header("retry-after", wait);
    return sendSecretForm(reply, wait ? 429 : 403, rootUrl, to, error);
  });
}
