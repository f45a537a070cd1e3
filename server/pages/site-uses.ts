import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type FileUses, findSiteFileUses } from "../content/references.ts";
import { rewriteCssUrls, rewriteHtmlUrls } from "../deck/urls.ts";
import type { PageContext } from "./page-context.ts";

/** Lists the URLs in the templates and stylesheets in one folder of `-base`. */
function listBaseUrls(folder: string, track: (file: string) => void): string[] {
  const urls: string[] = [];
  track(folder);
  try {
    for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const rewrite = name.endsWith(".hbs") ? rewriteHtmlUrls : name.endsWith(".css") && rewriteCssUrls;
      if (!rewrite) continue;
      track(join(folder, name));
      const text = readFileSync(join(folder, name), "utf8").replace(/\{{2,3}\s*(@root\.|\.\.\/)*root\s*\}{2,3}/g, "/");
      rewrite(text, (url) => void urls.push(url));
    }
  } catch {
    // Both folders are optional.
  }
  return urls;
}

/** Returns the files that all pages of the site use, through the stylesheet of `present.toml` and through `-base`. */
export function findSiteUses({ content, options: { base, rootUrl } }: PageContext): FileUses {
  const urls = base ? ["views", "static"].flatMap((name) => listBaseUrls(join(base, name), content.files.track)) : [];
  return findSiteFileUses([content.settings.defaults.css ?? "", ...urls], rootUrl, content);
}
