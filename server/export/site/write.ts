import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { extensionOf } from "../../deck/deck.ts";
import { listLinks } from "../../deck/links.ts";
import { encodePath, linkedPath } from "../../deck/paths.ts";
import { rewriteFileUrls } from "../../deck/urls.ts";
import { assetFolders } from "../../pages/assets.ts";
import { renderListingHtml } from "../../pages/listing-html.ts";
import { loadSite, type PageContext } from "../../pages/page-context.ts";
import { escapeHtml, urlAttribute } from "../../render/html/elements.ts";
import { renderCatalogPage } from "../../render/site/catalog-pages.ts";
import type { FeedPath } from "../../render/site/feeds.ts";
import { renderSearchPage } from "../../render/site/search-page.ts";
import { messageOf } from "../../util/errors.ts";
import { attributeOf, type Markup, remove, setAttributes } from "../markup.ts";
import { ASSETS, offlinePage, withoutServer } from "../offline-page.ts";
import { feedText, indexScript, type SiteLibrary } from "./library.ts";
import type { OutputFolder } from "./output-folder.ts";
import type { Entry, SitePlan } from "./plan.ts";

export interface BuildListener {
  /** Called as each of `total` files is begun. */
  onStart(source: string, total: number): void;
  /** A file that cannot be read is reported here and left out, and the rest goes on. */
  onFailure(message: string): void;
}

interface SiteBuild extends PageContext, BuildListener {
  plan: SitePlan;
  output: OutputFolder;
  library: SiteLibrary;
  notes: boolean;
}

/** Our styles, fonts and scripts by their path in the site, each with its file. */
function assetFiles(base: string | undefined): Map<string, string> {
  const files = assetFolders(base)
    .filter((folder) => existsSync(folder))
    .reverse()
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" })
        .filter((name) => extensionOf(name) && !name.startsWith(`scripts${sep}`) && !/(^|[/\\])\./.test(name))
        .map((name) => [ASSETS + name.replaceAll(sep, "/"), join(folder, name)] as const),
    );
  return new Map(files);
}

function redirectPage(url: string, place: string, plan: SitePlan): string {
  const target = escapeHtml(urlAttribute(plan.relativeUrl(url, place) ?? url));
  return `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Moved</title>
<meta http-equiv="refresh" content="0; url=${target}">
<p>This page is now at <a href="${target}">${target}</a>.</p>
<script>location.replace(document.links[0].href + (document.links[0].hash ? "" : location.hash))</script>
`;
}

function placed(page: Markup, place: string, { plan, options: { origin } }: SiteBuild): string {
  for (const meta of page.named("meta")) {
    const url = attributeOf(meta, "property") === "og:url" && attributeOf(meta, "content");
    if (origin && url) setAttributes(meta, { content: plan.absoluteUrl(url.slice(origin.length + 1), origin) });
  }
  for (const link of origin ? [] : page.named("link")) {
    if (attributeOf(link, "href")?.startsWith("/-/feed.")) remove(link);
  }
  page.rewriteUrls((url) => plan.relativeUrl(url, place));
  const root = "../".repeat(place.split("/").length - 1) || "./";
  for (const html of page.named("html")) setAttributes(html, { "data-root": root });
  return page.toString();
}

/** An author's page or stylesheet may name the root or a document too. Every other byte stays as it is. */
function copied(source: string, { content, plan }: SiteBuild): Uint8Array {
  const bytes = readFileSync(content.files.root.absolute(content.files.root.locate(source).realPath));
  return rewriteFileUrls(source, bytes, (url) => plan.relativeUrl(url, source));
}

async function libraryHtml({ kind, source, params = {} }: Entry, build: SiteBuild): Promise<string | undefined> {
  const { catalog } = build.library;
  if (kind === "search") return renderSearchPage(await loadSite(build));
  if (kind === "catalog") return renderCatalogPage(catalog, source, params, await loadSite(build))?.html;
  return renderListingHtml(source, params, build, source === "" && params.page === 1 ? catalog.overview() : undefined);
}

async function contentOf(entry: Entry, place: string, build: SiteBuild): Promise<string | Uint8Array | undefined> {
  const { kind, source } = entry;
  const { content, plan, library, notes } = build;
  if (kind === "file") return copied(source, build);
  if (kind === "moved") return redirectPage(`/${encodePath(source)}`, place, plan);
  if (kind === "index") return indexScript(library);
  if (kind === "feed") return feedText(source as FeedPath, library, plan, build);
  if (kind !== "document") {
    const html = await libraryHtml(entry, build);
    return html && placed(withoutServer(html), place, build);
  }
  const deck = await content.loadDeck(source);
  if (deck.settings.redirect) return redirectPage(deck.settings.redirect, place, plan);
  for (const { kind: use, url, range } of listLinks(deck)) {
    // One that starts with a slash may be elsewhere on the host.
    const path = use === "link" || use === "html" || url.startsWith("/") ? undefined : linkedPath(source, url);
    if (path && !content.files.find(path)) build.onFailure(`${source}:${range.start.line}: There is no file ${path}.`);
  }
  return placed(await offlinePage(deck, build, notes), place, build);
}

export async function writeSite(build: SiteBuild): Promise<void> {
  const { options, plan, output, onStart, onFailure } = build;
  const assets = assetFiles(options.base);
  output.prepare(new Set([...plan.entries.keys(), ...assets.keys()]));
  for (const [place, entry] of plan.entries) {
    onStart(entry.source, plan.entries.size);
    const content = await contentOf(entry, place, build).catch((error: unknown) =>
      onFailure(`${entry.source}: ${messageOf(error)}`),
    );
    if (content !== undefined) output.write(place, content);
  }
  for (const [place, file] of assets) output.write(place, readFileSync(file));
  output.save();
}
