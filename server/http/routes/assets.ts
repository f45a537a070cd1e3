import type { FastifyInstance } from "fastify";
import type { Assets } from "../../pages/assets.ts";
import { HTML_TYPE } from "../../pages/response-body.ts";
import { RUN_FRAME_HTML, RUN_FRAME_PATH, RUN_FRAME_POLICY } from "../../protocol/run-frame.ts";
import { sendBody, sendText } from "../replies.ts";

/** The build puts a hash of the content into these names, so browsers may keep them for good. */
const hashedName = /^(fonts|runtimes|scripts\/chunks)\/.*-[A-Z\d]{8}\./;
const FOR_GOOD = "public, max-age=31536000, immutable";

/** Adds `GET /-/static/PATH`, which serves the product's own styles, scripts and fonts. */
export function addAssetRoute(app: FastifyInstance, { assets }: { assets: Assets }): void {
  // This replaces a hosted server's policy, which would neither let our pages frame it nor let it run anything.
  const policy = `sandbox allow-scripts; ${RUN_FRAME_POLICY}; frame-ancestors 'self'`;
  app.get(`/${RUN_FRAME_PATH}`, (_, reply) =>
    reply
      .type(HTML_TYPE)
      .headers({ "content-security-policy": policy, "cache-control": FOR_GOOD })
      .send(RUN_FRAME_HTML),
  );
  app.get<{ Params: { "*": string } }>("/-/static/*", async (request, reply) => {
    const path = request.params["*"];
    const asset = await assets.get(path);
    if (!asset) return sendText(reply, 404, "There is no such file.");
    return sendBody(reply, asset, hashedName.test(path) ? FOR_GOOD : undefined);
  });
}
