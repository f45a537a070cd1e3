import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { extensionOf } from "../../deck/deck.ts";
import { messageOf } from "../../deck/diagnostics.ts";
import { listLinks, rewriteHtml, rewriteStyle } from "../../deck/links.ts";
import { encodePath, linkedPath } from "../../deck/paths.ts";
import { assetFolders } from "../../library/assets.ts";
import { listingHtml } from "../../library/jobs/folder.ts";
import type { Desk } from "../../library/workshop.ts";
import type { FeedPath } from "../../render/feeds.ts";
import { escapeHtml, urlAttribute } from "../../render/html.ts";
import { searchPage } from "../../render/search-page.ts";
import { shelfPage } from "../../render/shelf-pages.ts";
import { attributeOf, type Markup, remove, setAttributes } from "../markup.ts";
import { ASSETS, offlinePage, withoutServer } from "../offline-page.ts";
import { feedText, indexScript, type SiteLibrary } from "./library.ts";
import type { OutputFolder } from "./output-folder.ts";
import type { Entry, SitePlan } from "./plan.ts";

export interface Building {
  desk: Desk;
  plan: SitePlan;
  output: OutputFolder;
  library: SiteLibrary;
  notes: boolean;
  onStart(source: string): void;
  /** A file that cannot be read is left out, and the rest goes on. */
  onFailure(message: string): void;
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

function placed(page: Markup, place: string, { plan, desk }: Building): string {
  const { origin } = desk.options;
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
function copied(source: string, { desk, plan }: Building): Uint8Array {
  const bytes = readFileSync(desk.files.root.absolute(desk.files.root.locate(source).realPath));
  if (!["html", "htm", "css"].includes(extensionOf(source))) return bytes;
  const rewrite = (url: string) => plan.relativeUrl(Buffer.from(url, "latin1").toString(), source);
  return Buffer.from(rewriteStyle(rewriteHtml(bytes.toString("latin1"), rewrite), rewrite), "latin1");
}

async function libraryHtml(
  { kind, source, leaf = {} }: Entry,
  { desk, library }: Building,
): Promise<string | undefined> {
  if (kind === "search") return searchPage(await desk.site());
  if (kind === "shelf") return shelfPage(library.shelf, source, leaf, await desk.site())?.html;
  return listingHtml(source, leaf, desk, source === "" && leaf.page === 1 ? library.shelf.overview() : undefined);
}

async function contentOf(entry: Entry, place: string, building: Building): Promise<string | Uint8Array | undefined> {
  const { kind, source } = entry;
  const { desk, plan, library, notes } = building;
  if (kind === "file") return copied(source, building);
  if (kind === "moved") return redirectPage(`/${encodePath(source)}`, place, plan);
  if (kind === "index") return indexScript(library);
  if (kind === "feed") return feedText(source as FeedPath, library, plan, desk);
  if (kind !== "document") {
    const html = await libraryHtml(entry, building);
    return html && placed(withoutServer(html), place, building);
  }
  const deck = await desk.deck(source);
  if (deck.settings.redirect) return redirectPage(deck.settings.redirect, place, plan);
  for (const { kind: use, url, range } of listLinks(deck)) {
    // One that starts with a slash may be elsewhere on the host.
    const path = use === "link" || use === "html" || url.startsWith("/") ? undefined : linkedPath(source, url);
    if (path && !desk.files.find(path)) building.onFailure(`${source}:${range.start.line}: There is no file ${path}.`);
  }
  return placed(await offlinePage(deck, desk, notes), place, building);
}

export async function buildSite(building: Building): Promise<void> {
  const { desk, plan, output, onStart, onFailure } = building;
  const assets = assetFiles(desk.options.base);
  output.prepare(new Set([...plan.entries.keys(), ...assets.keys()]));
  for (const [place, entry] of plan.entries) {
    onStart(entry.source);
    const content = await contentOf(entry, place, building).catch((error: unknown) =>
      onFailure(`${entry.source}: ${messageOf(error)}`),
    );
    if (content !== undefined) output.write(place, content);
  }
  for (const [place, file] of assets) output.write(place, readFileSync(file));
  output.save();
}
