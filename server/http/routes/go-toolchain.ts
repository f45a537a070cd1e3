import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { documentKind } from "../../deck/deck.ts";
import { isCleanPath } from "../../deck/paths.ts";
import type { PageStore } from "../../pages/page-store.ts";
import { createBody, JSON_TYPE } from "../../pages/response-body.ts";
import { GO_INDEX_PATH, type GoPreparation } from "../../protocol/go-toolchain.ts";
import { CannotRunError } from "../../sandbox/errors.ts";
import type { BrowserToolchain } from "../../sandbox/go/browser-toolchain.ts";
import { listGoPrograms } from "../../snippets/snippet.ts";
import type { Access } from "../access.ts";
import { sendBody, sendText } from "../replies.ts";
import { FOR_GOOD } from "./assets.ts";

export interface GoToolchainRouteOptions {
  access: Access;
  pages: PageStore;
  loadToolchain(): Promise<BrowserToolchain>;
}

/** An index that takes longer than this is being built, and the page is told how far that has come. */
const PATIENCE_MS = 1500;

/** Adds the routes from which a browser gets Go's compiler, linker and packages. */
export function addGoToolchainRoutes(app: FastifyInstance, { access, pages, loadToolchain }: GoToolchainRouteOptions) {
  async function findPrograms(request: FastifyRequest) {
    const { document: path } = request.query as { document?: unknown };
    if (typeof path !== "string" || !documentKind(path) || !isCleanPath(path)) return [];
    if (!(await access.mayRequest(request, path))) return [];
    const page = await pages.get("document", { path }).catch(() => undefined);
    if (page?.kind !== "page" || (page.draft && !access.allows(request.raw, "drafts", path))) return [];
    return listGoPrograms(page.snippets, path, pages.root);
  }

  app.get(`/-/static/${GO_INDEX_PATH}`, async (request, reply) => {
    const toolchain = await loadToolchain();
    try {
      const loading = toolchain.load(await findPrograms(request));
      const index = await Promise.race([loading, delay(PATIENCE_MS, undefined, { ref: false })]);
      if (index) return sendBody(reply, createBody(JSON.stringify(index), JSON_TYPE), "private, no-cache");
      const preparation: GoPreparation = { percent: Math.floor(100 * (toolchain.progress ?? 0)) };
      return reply.code(202).header("cache-control", "no-store").send(preparation);
    } catch (error) {
      const cause =
        error instanceof CannotRunError ? "has no Go to make its compiler from" : "could not build its compiler";
      return sendText(reply, 404, `The server ${cause}.`);
    }
  });

  app.get<{ Params: { name: string } }>("/-/static/runtimes/go-:name(^[\\w-]+).bin", async (request, reply) => {
    const file = await (await loadToolchain()).locate(`go-${request.params.name}.bin`).catch(() => "");
    if (!existsSync(file)) return sendText(reply, 404, "There is no such file.");
    reply.type("application/octet-stream").header("cache-control", FOR_GOOD);
    return reply.sendFile(basename(file), dirname(file), { contentType: false, cacheControl: false, index: false });
  });
}
