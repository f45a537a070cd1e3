import { gzipSync } from "node:zlib";
import { MAX_FILE_BYTES } from "../../content/content-root.ts";
import { listLinks } from "../../deck/links.ts";
import { encodePath, linkedPath } from "../../deck/paths.ts";
import { mayHoldUrls, rewriteFileUrls } from "../../deck/urls.ts";
import { renderListingHtml } from "../../pages/listing-html.ts";
import { loadSite, type PageContext } from "../../pages/page-context.ts";
import { escapeHtml, urlAttribute } from "../../render/html/elements.ts";
import { renderCatalogPage } from "../../render/site/catalog-pages.ts";
import type { FeedPath } from "../../render/site/feeds.ts";
import { writeRobots } from "../../render/site/robots.ts";
import { renderSearchPage } from "../../render/site/search-page.ts";
import { describeDeadSnippets } from "../dead-snippets.ts";
import { attributeOf, type HtmlDocument, remove, setAttributes } from "../html-document.ts";
import { renderOfflinePage, toOfflinePage } from "../offline-page.ts";
import { describeUnsearchedFile } from "../resources.ts";
import { readSnippetFile, writeFileScript } from "../snippet-files.ts";
import type { ShippedGo } from "./go-toolchain.ts";
import { renderFeed, renderIndexScript, type SiteLibrary } from "./library.ts";
import type { OutputFolder, SiteContent } from "./output-folder.ts";
import type { PlannedFile, SitePlan } from "./plan.ts";

export interface BuildListener {
  /** This is called as each of the `total` files is started. */
  onStart(source: string, total: number): void;
  /** This is called while Go's compiler is built for browsers, with the fraction that is done. */
  onBuildingGo(done: number): void;
  /** This is called for a file that cannot be read. The build leaves the file out and continues. */
  onFailure(message: string): void;
  /** This is called for something that the user should know, but that is no error. */
  onNotice(message: string): void;
}

export interface SiteBuild extends PageContext, BuildListener {
  plan: SitePlan;
  output: OutputFolder;
  library: SiteLibrary;
  notes: boolean;
  /** The editor and the runtimes that the documents need. */
  snippetAssets: ReadonlySet<string>;
  go: ShippedGo | undefined;
}

function renderRedirectPage(url: string, sitePath: string, plan: SitePlan): string {
  const target = escapeHtml(urlAttribute(plan.relativeUrl(url, sitePath) ?? url));
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Moved</title>
<meta http-equiv="refresh" content="0; url=${target}">
<p>This page is now at <a href="${target}">${target}</a>.</p>
<script>location.replace(document.links[0].href + (document.links[0].hash ? "" : location.hash))</script>
`;
}

/** Rewrites a rendered page's URLs for its path in the static site. */
function relocatePage(page: HtmlDocument, sitePath: string, { plan, options: { origin } }: SiteBuild): string {
  for (const meta of page.findByTag("meta")) {
    const url = /^og:(url|image)$/.test(attributeOf(meta, "property") ?? "") ? attributeOf(meta, "content") : "";
    if (origin && url?.startsWith(`${origin}/`))
      setAttributes(meta, { content: plan.absoluteUrl(url.slice(origin.length + 1), origin) });
  }
  for (const link of origin ? [] : page.findByTag("link")) {
    if (attributeOf(link, "href")?.startsWith("/-/feed.")) remove(link);
  }
  page.rewriteUrls((url) => plan.relativeUrl(url, sitePath));
  const root = "../".repeat(sitePath.split("/").length - 1) || "./";
  for (const html of page.findByTag("html")) setAttributes(html, { "data-root": root });
  return page.toString();
}

/** An author's file is copied. In HTML and CSS, URLs to the root and to documents are rewritten, and no other byte. */
function relocateFile(source: string, { content, plan, onNotice }: SiteBuild): SiteContent {
  const { root } = content.files;
  const { realPath, stats } = root.locate(source);
  if (mayHoldUrls(source)) {
    if (stats.size <= MAX_FILE_BYTES)
      return rewriteFileUrls(source, root.read(source), (url) => plan.relativeUrl(url, source));
    onNotice(describeUnsearchedFile(source));
  }
  return { copyOf: root.absolute(realPath) };
}

async function renderLibraryPage(
  { kind, source, params = {} }: PlannedFile,
  build: SiteBuild,
): Promise<string | undefined> {
  const { catalog } = build.library;
  if (kind === "search") return renderSearchPage(await loadSite(build));
  if (kind === "catalog") return renderCatalogPage(catalog, source, params, await loadSite(build))?.html;
  const overview = source === "" && params.page === 1 ? catalog.overview() : undefined;
  const options = { overview, withheld: build.plan.withheld, hidesSettingErrors: true };
  return (await renderListingHtml(source, params, build, options))?.html;
}

/** Returns the contents of one file of the static site. */
export async function renderPlannedFile(
  planned: PlannedFile,
  sitePath: string,
  build: SiteBuild,
): Promise<SiteContent | undefined> {
  const { kind, source } = planned;
  const { content, plan, library, notes } = build;
  if (kind === "file") return relocateFile(source, build);
  if (kind === "archive") return readSnippetFile(source, content);
  if (kind === "file-script")
    return writeFileScript(source, gzipSync(await readSnippetFile(source, content)).toString("base64"));
  if (kind === "moved") return renderRedirectPage(`/${encodePath(source)}`, sitePath, plan);
  if (kind === "index") return renderIndexScript(library);
  if (kind === "robots") return writeRobots(build.options.origin ?? "");
  if (kind === "feed") return renderFeed(source as FeedPath, library, plan, build);
  if (kind !== "document") {
    const html = await renderLibraryPage(planned, build);
    return html && relocatePage(toOfflinePage(html), sitePath, build);
  }
  const deck = await content.loadDeck(source);
  if (deck.settings.redirect) return renderRedirectPage(deck.settings.redirect, sitePath, plan);
  for (const { kind: use, url, range } of listLinks(deck)) {
    // A URL that starts with a slash may lead outside the site on the same host, so it is not checked.
    const path = use === "link" || use === "html" || url.startsWith("/") ? undefined : linkedPath(source, url);
    if (path && !content.files.find(path))
      build.onFailure(`${range.file ?? source}:${range.start.line}: There is no file ${path}.`);
  }
  for (const { line, message } of describeDeadSnippets(deck, content, build))
    build.onNotice(`${source}:${line}: ${message}`);
  return relocatePage(await renderOfflinePage(deck, build, notes), sitePath, build);
}
