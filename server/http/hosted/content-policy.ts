import type { FastifyInstance } from "fastify";
import { extensionOf } from "../../deck/deck.ts";
import type { Services } from "../services.ts";

const POLICY = "content-security-policy";
/** A PDF is among them because Chromium shows none in a sandbox. Its viewer has an origin of its own. */
const inertExtensions = "png jpg jpeg gif webp avif mp4 m4v webm mp3 wav pdf".split(" ");

/** What to add to a reply that is an author's file or markup. It gets no origin, so it cannot act as its reader. */
export function authorsHeaders(path: string): Record<string, string> {
  const rules = inertExtensions.includes(extensionOf(path))
    ? []
    : ["sandbox allow-popups allow-popups-to-escape-sandbox"];
  return { [POLICY]: [...rules, "frame-ancestors 'self'"].join("; ") };
}

/** A second wall behind the sanitiser. Pictures, frames, styles and fonts may come from anywhere, as in real talks. */
export function applyContentPolicy(app: FastifyInstance, { access, rootUrl }: Services): void {
  app.addHook("onRequest", (request, reply, next) => {
    // 'self' would take in the authors' files. A policy cannot name an IPv6 address, so there it has to do.
    const [, host] = /^https?:\/\/([\w.-]+(:\d+)?)$/.exec(access.originOf(request.raw)) ?? [];
    const scripts = host ? `${host}${rootUrl}-/static/` : "'self'";
    const rest = "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    reply.header(POLICY, `script-src ${scripts}; ${rest}`).header("referrer-policy", "strict-origin-when-cross-origin");
    next();
  });
}
