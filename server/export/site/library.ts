import { Catalog } from "../../catalog/catalog.ts";
import type { DocumentSummary } from "../../catalog/summary.ts";
import { walkDocuments } from "../../content/walk.ts";
import { encodePath } from "../../deck/paths.ts";
import { type DocumentExtract, extractJob } from "../../pages/jobs/extract.ts";
import { loadSite, type PageContext } from "../../pages/page-context.ts";
import { listCatalogPages } from "../../render/site/catalog-pages.ts";
import { type FeedPath, feeds } from "../../render/site/feeds.ts";
import { ROBOTS_PATH, SITEMAP_PATH } from "../../render/site/robots.ts";
import { type SearchDocument, STATIC_INDEX } from "../../search/results.ts";
import type { SitePlan } from "./plan.ts";

/** The catalog and the searchable text of a static site. In a server, the index thread holds these. */
export interface SiteLibrary {
  catalog: Catalog;
  searchDocuments: SearchDocument[];
}

/** Parses every document once. One that cannot be read is left out, and is reported when its own page is written. */
export async function extractDocuments(context: PageContext): Promise<Map<string, DocumentExtract>> {
  const extracts = new Map<string, DocumentExtract>();
  for (const path of [...walkDocuments(context.content, { withUnlisted: true })].flat()) {
    const extract = await extractJob({ path, withTitleSlide: true }, context).catch(() => undefined);
    if (extract) extracts.set(path, extract);
  }
  return extracts;
}

export function createLibrary(extracts: ReadonlyMap<string, DocumentExtract>, plan: SitePlan): SiteLibrary {
  const [summaries, searchDocuments]: [DocumentSummary[], SearchDocument[]] = [[], []];
  for (const [path, { summary, searchDocument }] of extracts) {
    const sitePath = plan.sitePathOf(path);
    if (!sitePath || !summary) continue;
    summaries.push(summary);
    if (searchDocument) searchDocuments.push({ ...searchDocument, url: encodePath(sitePath) });
  }
  return { catalog: new Catalog(summaries), searchDocuments };
}

/** An author's own `sitemap.xml` or `robots.txt` is in the plan already, and stays. */
function planCrawlerFiles(plan: SitePlan, siteUrl: string): void {
  if (plan.isFree(SITEMAP_PATH)) plan.add(SITEMAP_PATH, SITEMAP_PATH, { kind: "feed", source: "-/sitemap.xml" });
  if (plan.isFree(ROBOTS_PATH) && new URL(siteUrl).pathname === "/")
    plan.add(ROBOTS_PATH, ROBOTS_PATH, { kind: "robots", source: ROBOTS_PATH });
}

/** Adds the pages that come from the catalog. Feeds and the sitemap need absolute URLs, and so need the site's URL. */
export function planLibrary({ catalog }: SiteLibrary, plan: SitePlan, siteUrl: string | undefined): void {
  if (siteUrl) planCrawlerFiles(plan, siteUrl);
  for (const [oldPath, source] of catalog.movedPaths) {
    const sitePath = /\.html?$/i.test(oldPath) ? oldPath : `${oldPath}/index.html`;
    const isAllowed = !/^-\/|(^|\/)\.|[\\\0]/.test(oldPath);
    if (isAllowed && plan.isFree(sitePath)) plan.add(oldPath, sitePath, { kind: "moved", source });
  }
  plan.add("-/search", "-/search.html", { kind: "search", source: "-/search" });
  plan.add(STATIC_INDEX.path, STATIC_INDEX.path, { kind: "index", source: STATIC_INDEX.path });
  for (const { route, variants } of listCatalogPages(catalog)) {
    for (const params of variants) plan.addListPage(route, route, { kind: "catalog", source: route, params });
  }
  for (const path of siteUrl ? Object.keys(feeds) : []) plan.add(path, path, { kind: "feed", source: path });
}

/** Returns the text for the browser to index. It is a script, since a page at `file://` can fetch nothing else. */
export function renderIndexScript({ searchDocuments }: SiteLibrary): string {
  // A browser parses a string of JSON faster than a literal of this size.
  return `self.${STATIC_INDEX.variable} = JSON.parse(${JSON.stringify(JSON.stringify(searchDocuments))});\n`;
}

export async function renderFeed(path: FeedPath, { catalog }: SiteLibrary, plan: SitePlan, context: PageContext) {
  const { title, origin = "" } = await loadSite(context);
  return feeds[path].write({ title, catalog, urlOf: (route) => plan.absoluteUrl(route, origin) });
}
