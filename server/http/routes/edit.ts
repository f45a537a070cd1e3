import type { FastifyInstance } from "fastify";
import { documentKind } from "../../deck/deck.ts";
import { isCleanPath } from "../../deck/paths.ts";
import type { PageStore } from "../../pages/page-store.ts";
import { openInEditor } from "../../util/open-editor.ts";
import type { Access } from "../access.ts";
import { sendText } from "../replies.ts";

interface EditRouteOptions {
  access: Access;
  pages: PageStore;
  /** The files are a copy of a commit, and an edit to them would be lost. */
  isFromGit: boolean;
}

/** Adds `POST /-/edit`, which opens a slide's source in the editor on this machine. */
export function addEditRoute(app: FastifyInstance, { access, pages, isFromGit }: EditRouteOptions): void {
  app.post("/-/edit", async (request, reply) => {
    if (!access.allows(request.raw, "edit")) {
      return sendText(reply, 403, "Only the presenter can open the source, on the machine that serves it.");
    }
    if (isFromGit)
      return sendText(reply, 409, "This talk comes from a commit. Set edit in present.toml to link to its source.");
    const { path, slide } = request.query as Record<string, unknown>;
    const isDocument = typeof path === "string" && isCleanPath(path) && documentKind(path) && pages.root.find(path);
    const source = isDocument ? (await pages.get("slideSources", { path }))[Number(slide)] : undefined;
    if (!source) return sendText(reply, 404, "There is no such slide.");
    const failure = await openInEditor(pages.root.absolute(source.file), source.line);
    return failure ? sendText(reply, 500, failure) : reply.code(204).send();
  });
}
