import type { FastifyReply } from "fastify";
import { urlAttribute } from "../../render/html.ts";
import { documentViews } from "../../render/views.ts";
import { sendErrorPage, sendPacked } from "../replies.ts";
import type { Services } from "../services.ts";

const noNotes = {
  title: "This view is the presenter's",
  message: "Open the presenter's link that the server printed at its start. With -notes=false, nobody has this view.",
};

const hostedAdvice = "Sign in as one of this site's presenters. Whoever runs it can make you one.";

/** False when there is no document there for this reader. */
export async function sendDocument(reply: FastifyReply, path: string, services: Services): Promise<boolean> {
  const { access, library, rootUrl, runner } = services;
  const { raw, query } = reply.request;
  const view = documentViews.find((name) => name === (query as { view?: unknown }).view);
  const isRefused = view === "presenter" && !access.allows(raw, "notes", path);
  const result = await library.get("document", { path, view: isRefused ? undefined : view });
  if (result.kind === "missing" || (result.draft && !access.allows(raw, "drafts", path))) return false;

  if (result.kind === "redirect") reply.redirect(urlAttribute(result.url).replace(/^\/(?!\/)/, rootUrl), 301);
  else if (isRefused)
    await sendErrorPage(reply, library, 403, services.hosting ? { ...noNotes, message: hostedAdvice } : noNotes);
  else sendPacked(reply, result.page, result.draft || view === "presenter" ? "private, no-cache" : undefined);
  if (result.kind === "page") runner.prebuild(reply.request, path, result.snippets);
  return true;
}
