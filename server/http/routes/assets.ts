import type { FastifyInstance } from "fastify";
import { sendPacked, sendText } from "../replies.ts";
import type { Services } from "../services.ts";

/** The build puts a hash of the content into these names. */
const hashedName = /^(fonts|scripts\/chunks)\/.*-[A-Z\d]{8}\./;

export function assetRoutes(app: FastifyInstance, { assets }: Services): void {
  app.get<{ Params: { "*": string } }>("/-/static/*", async (request, reply) => {
    const path = request.params["*"];
    const asset = await assets.get(path);
    if (!asset) return sendText(reply, 404, "There is no such file.");
    return sendPacked(reply, asset, hashedName.test(path) ? "public, max-age=31536000, immutable" : undefined);
  });
}
