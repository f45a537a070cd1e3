import type { FastifyInstance } from "fastify";
import type { Assets } from "../../pages/assets.ts";
import { HTML_TYPE } from "../../pages/response-body.ts";
import { previewFrame, workerFrame } from "../../protocol/run-frame.ts";
import { sendBody, sendText } from "../replies.ts";

/** The build puts a hash of the content into these names, so browsers may keep them for good. */
const hashedName = /^(fonts|runtimes|scripts\/chunks)\/.*-[A-Z\d]{8}\./;
export const FOR_GOOD = "public, max-age=31536000, immutable";

/** Adds `GET /-/static/PATH`, which serves the product's own styles, scripts and fonts. */
export function addAssetRoute(app: FastifyInstance, { assets }: { assets: Assets }): void {
  for (const { path, sandbox, policy, html } of [workerFrame, previewFrame]) {
    // This replaces a hosted server's policy, which would neither let our pages frame it nor let it run anything.
    const headers = {
      "content-security-policy": `sandbox ${sandbox}; ${policy}; frame-ancestors 'self'`,
      "cache-control": FOR_GOOD,
    };
    app.get(`/${path}`, (_, reply) => reply.type(HTML_TYPE).headers(headers).send(html));
  }
  app.get<{ Params: { "*": string } }>("/-/static/*", async (request, reply) => {
    const path = request.params["*"];
    const asset = await assets.get(path);
    if (!asset) return sendText(reply, 404, "There is no such file.");
    return sendBody(reply, asset, hashedName.test(path) ? FOR_GOOD : undefined);
  });
}
