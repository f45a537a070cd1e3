import type { FastifyInstance } from "fastify";
import { folderOf, nameOf } from "../../deck/paths.ts";
import type { PageStore } from "../../pages/page-store.ts";
import { ARCHIVES } from "../../protocol/packages.ts";
import type { Access } from "../access.ts";
import { sendBody, sendText } from "../replies.ts";

/** Adds `GET /-/packages/DOCUMENT/NAME`, from which those who may read a document get the packages of its snippets. */
export function addPackagesRoute(app: FastifyInstance, { access, pages }: { access: Access; pages: PageStore }): void {
  app.get<{ Params: { "*": string } }>(`/${ARCHIVES}*`, async (request, reply) => {
    const [path, name] = [folderOf(request.params["*"]), nameOf(request.params["*"])];
    const found = (await access.mayRequest(request, path)) && (await pages.get("packages", { path, name }));
    if (!found || (found.draft && !access.allows(request.raw, "drafts", path)))
      return sendText(reply, 404, "There is no such file.");
    return sendBody(reply, found.body, "private, no-cache");
  });
}
