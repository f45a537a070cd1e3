import type { FastifyInstance } from "fastify";
import { extensionOf } from "../deck/deck.ts";
import { originOf } from "../http/requests.ts";

const POLICY_HEADER = "content-security-policy";
/** These files cannot run script. Chromium shows no PDF in a sandbox, but its viewer has an origin of its own. */
const passiveExtensions = "png jpg jpeg gif webp avif mp4 m4v webm mp3 wav pdf".split(" ");

/** Puts an author's own file or markup in a sandbox. It then has no origin, and so cannot act as its reader. */
export function authorContentHeaders(path: string): Record<string, string> {
  const sandbox = passiveExtensions.includes(extensionOf(path))
    ? ""
    : "sandbox allow-popups allow-popups-to-escape-sandbox; ";
  return { [POLICY_HEADER]: `${sandbox}frame-ancestors 'self'` };
}

/**
 * Lets pages run only our own scripts, in case the sanitizer misses something. Pictures, frames, styles and fonts may
 * come from anywhere, as they do in real talks.
 */
export function applyContentPolicy(
  app: FastifyInstance,
  { rootUrl, origin }: { rootUrl: string; origin?: string },
): void {
  app.addHook("onRequest", (request, reply, next) => {
    // 'self' would allow the authors' files too. It is used only for an IPv6 address, which a policy cannot name.
    const [, host] = /^https?:\/\/([\w.-]+(:\d+)?)$/.exec(originOf(request.raw, origin)) ?? [];
    const scripts = host ? `${host}${rootUrl}-/static/` : "'self'";
    const rest = "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    reply
      .header(POLICY_HEADER, `script-src ${scripts}; ${rest}`)
      .header("referrer-policy", "strict-origin-when-cross-origin");
    next();
  });
}
