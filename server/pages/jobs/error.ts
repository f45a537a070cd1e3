import { encodePath } from "../../deck/paths.ts";
import { breadcrumbs } from "../../render/site/breadcrumbs.ts";
import { barData } from "../../render/site/template-data.ts";
import { siteData } from "../../render/site/views.ts";
import { loadSite, type PageContext } from "../page-context.ts";
import { createBody, HTML_TYPE, type ResponseBody } from "../response-body.ts";

export interface ErrorText {
  title: string;
  message: string;
  /** The paths from the root that the reader may have meant. */
  suggestions?: string[];
}

/** Renders an error page in the site's theme. */
export async function errorJob(
  { title, message, suggestions = [] }: ErrorText,
  context: PageContext,
): Promise<ResponseBody> {
  const site = await loadSite(context);
  const links = suggestions.map((path) => ({ name: path, url: site.root + encodePath(path) }));
  const data = {
    ...siteData(site),
    ...barData(site),
    breadcrumbs: breadcrumbs("", site),
    title,
    message,
    suggestions: links,
  };
  return createBody(site.views.error(data), HTML_TYPE);
}
