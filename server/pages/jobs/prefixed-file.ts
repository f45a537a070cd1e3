import { addUrlPrefix } from "../../content/url-prefix.ts";
import { rewriteFileUrls } from "../../deck/urls.ts";
import type { PageContext } from "../page-context.ts";
import { createBody, type ResponseBody } from "../response-body.ts";

/** Adds the site's prefix to the URLs in an author's stylesheet, page or drawing. Returns undefined if none needs it. */
export async function prefixedFileJob(
  { path, type }: { path: string; type: string },
  { content, options }: PageContext,
): Promise<ResponseBody | undefined> {
  const { files } = content;
  const bytes = files.read(path);
  const changed = rewriteFileUrls(path, bytes, (url) => addUrlPrefix(url, options.rootUrl, files));
  return changed === bytes ? undefined : createBody(changed, type);
}
