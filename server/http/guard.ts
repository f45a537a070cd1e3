import type { FastifyError, FastifyInstance } from "fastify";
import { JobFailure } from "../library/library.ts";
import { queryOf, sendErrorPage, sendGone, sendText, withoutQuery } from "./replies.ts";
import type { Services } from "./services.ts";

/** What holds for every route: the Host and Origin checks, the presenter's link, and how errors are shown. */
export function guard(app: FastifyInstance, { access, library, hosting, log }: Services): void {
  app.addHook("onRequest", (request, reply, next) => {
    reply.header("x-content-type-options", "nosniff");
    const refusal = access.refusal(request.raw);
    if (refusal) return void sendText(reply, 403, refusal);
    const query =
      !hosting && request.url.includes("presenter=") ? new URLSearchParams(queryOf(request.url)) : undefined;
    const token = query?.get("presenter");
    if (!query || !token) return next();

    const cookie = access.presenterCookie(request.raw, token);
    if (!cookie)
      return void sendText(
        reply,
        403,
        "This presenter's link is not valid. The server prints a new one at each start.",
      );
    // The token leaves the address bar, which the room may be looking at.
    query.delete("presenter");
    const path = withoutQuery(request.url).replace(/^[/\\]+/, "/");
    reply
      .header("set-cookie", cookie)
      .header("cache-control", "no-store")
      .redirect(query.size ? `${path}?${query}` : path, 303);
  });

  app.setErrorHandler((error: FastifyError, request, reply) => {
    if (error instanceof JobFailure) {
      return sendErrorPage(reply, library, 500, { title: "This page cannot be shown", message: error.message });
    }
    // Only a file that is being sent has this header yet.
    if (error.code === "ENOENT" && reply.hasHeader("last-modified")) return sendGone(reply);
    if (error.statusCode && error.statusCode < 500) return sendText(reply, error.statusCode, error.message);
    const cause = `${request.method} ${withoutQuery(request.url)}: ${error.message}`;
    if (hosting) hosting.record({ level: "warn", msg: cause, requestId: request.id });
    else log(cause);
    return sendText(reply, 500, "Something went wrong. The server's log says what.");
  });
}
