import type { FastifyInstance } from "fastify";
import type { PageStore } from "../../pages/page-store.ts";
import { PREVIEW_ROUTE } from "../../render/site/preview-url.ts";
import type { Access } from "../access.ts";
import { sendBody, sendText } from "../replies.ts";

/** Adds `GET /-/preview/PATH`, which gives a picture of a talk's title slide to whoever may read the talk. */
export function addPreviewRoute(app: FastifyInstance, { access, pages }: { access: Access; pages: PageStore }): void {
  app.get<{ Params: { "*": string } }>(`/${PREVIEW_ROUTE}*`, async (request, reply) => {
    const path = request.params["*"];
    // A failure is logged, and gives a 404 too, since its talk may be a draft.
    const preview =
      (await access.mayRequest(request, path)) && (await pages.get("preview", { path }).catch(() => undefined));
    if (!preview || (preview.draft && !access.allows(request.raw, "drafts", path)))
      return sendText(reply, 404, "There is no such talk.");
    return sendBody(reply, preview.body, preview.draft ? "private, no-cache" : undefined);
  });
}
