import type { FastifyReply } from "fastify";
import { messageOf } from "../../deck/diagnostics.ts";
import { encodePath } from "../../deck/paths.ts";
import type { Catalogue } from "../../library/jobs/catalogue.ts";
import { JobFailure, type Library } from "../../library/library.ts";
import { suggestPaths } from "../../library/suggestions.ts";
import { queryOf, sendErrorPage } from "../replies.ts";
import type { Services } from "../services.ts";
import { isCleanPath } from "../visibility.ts";

const nothing: Catalogue = { paths: [], moved: {} };

/** What the system keeps from us is not missing. */
function checkPermitted(path: string, library: Library): void {
  try {
    library.root.checkPermitted(path);
  } catch (error) {
    library.tellOnce(messageOf(error));
    throw new JobFailure(messageOf(error));
  }
}

/** A former address leads on, and so does a document's path without its extension. Any other gets near matches. */
export async function sendMissing(reply: FastifyReply, path: string, { access, library, rootUrl }: Services) {
  const { raw, url } = reply.request;
  const mayBrowse = access.allows(raw, "browse");
  if (mayBrowse && isCleanPath(path)) checkPermitted(path, library);
  const { paths, moved } = mayBrowse ? await library.get("catalogue", {}).catch(() => nothing) : nothing;
  const redirect = (to: string, status: number) => reply.redirect(rootUrl + encodePath(to) + queryOf(url), status);
  const bare = path.replace(/\/$/, "");
  const movedTo = Object.hasOwn(moved, bare) ? moved[bare] : undefined;
  if (movedTo && !path.startsWith("-/")) return redirect(movedTo, 301);
  const completed = [".slide", ".article", ".md"].map((extension) => bare + extension).find((to) => paths.includes(to));
  if (completed) return redirect(completed, 302);

  const message = `There is nothing at /${path.slice(0, 200)}.`;
  return sendErrorPage(reply, library, 404, { title: "Not found", message, suggestions: suggestPaths(path, paths) });
}
