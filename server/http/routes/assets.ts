import type { FastifyInstance } from "fastify";
import type { Assets } from "../../pages/assets.ts";
import { sendBody, sendText } from "../replies.ts";

/** The build puts a hash of the content into these names, so browsers may keep them for good. */
const hashedName = /^(fonts|scripts\/chunks)\/.*-[A-Z\d]{8}\./;

/** Adds `GET /-/static/PATH`, which serves the product's own styles, scripts and fonts. */
export function addAssetRoute(app: FastifyInstance, { assets }: { assets: Assets }): void {
  app.get<{ Params: { "*": string } }>("/-/static/*", async (request, reply) => {
    const path = request.params["*"];
    const asset = await assets.get(path);
    if (!asset) return sendText(reply, 404, "There is no such file.");
    return sendBody(reply, asset, hashedName.test(path) ? "public, max-age=31536000, immutable" : undefined);
  });
}
