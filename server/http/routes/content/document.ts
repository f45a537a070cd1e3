import type { FastifyReply } from "fastify";
import type { PageStore } from "../../../pages/page-store.ts";
import { documentViews } from "../../../render/site/views.ts";
import type { Access } from "../../access.ts";
import type { SignInOffer } from "../../deployment.ts";
import { sendBody, sendErrorPage } from "../../replies.ts";
import type { SnippetRunner } from "../../running/runner.ts";

export interface DocumentRouteOptions {
  access: Access;
  pages: PageStore;
  runner: SnippetRunner;
  offerSignIn?: SignInOffer;
}

/** Sends a document's page. Returns false, having sent nothing, when there is none there that this reader may see. */
export async function sendDocument(reply: FastifyReply, path: string, options: DocumentRouteOptions): Promise<boolean> {
  const { access, pages, runner } = options;
  const { raw, query } = reply.request;
  const view = documentViews.find((name) => name === (query as { view?: unknown }).view);
  // Even when the view is refused, the document is loaded, since a draft must give a 404 and not a 403.
  const isViewRefused = view === "presenter" && !access.allows(raw, "notes", path);
  const result = await pages.get("document", { path, view: isViewRefused ? undefined : view });
  if (result.kind === "missing" || (result.draft && !access.allows(raw, "drafts", path))) return false;

  if (result.kind === "redirect") {
    reply.redirect(result.url, 301);
  } else if (isViewRefused) {
    if (options.offerSignIn?.(reply)) return true;
    await sendErrorPage(reply, pages, 403, {
      title: "This view is the presenter's",
      message: access.advice.presenterView,
    });
  } else {
    sendBody(reply, result.page, result.draft || view === "presenter" ? "private, no-cache" : undefined);
    runner.prebuild(reply.request, path, result.snippets);
  }
  return true;
}
