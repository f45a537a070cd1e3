import { encodePath } from "../../deck/paths.ts";
import { type Extract, extract } from "../../library/jobs/extract.ts";
import { listedFolders } from "../../library/listed.ts";
import type { Desk } from "../../library/workshop.ts";
import { type FeedPath, feeds } from "../../render/feeds.ts";
import { Shelf } from "../../render/shelf.ts";
import { shelfAddresses } from "../../render/shelf-pages.ts";
import { type SearchDocument, STATIC_INDEX } from "../../search/results.ts";
import type { SitePlan } from "./plan.ts";

/** What the server's index would hold. */
export interface SiteLibrary {
  shelf: Shelf;
  searchables: SearchDocument[];
}

/** A document that cannot be read is left out here, and is told when its own page is written. */
export async function readLibrary(desk: Desk, plan: SitePlan): Promise<SiteLibrary> {
  const extracts: Extract[] = [];
  for (const { documents } of listedFolders(desk.files)) {
    for (const path of documents) {
      const place = plan.placeOf(path);
      const found = place && (await extract({ path }, desk).catch(() => undefined));
      if (found) extracts.push({ ...found, searchable: { ...found.searchable, url: encodePath(place) } });
    }
  }
  return {
    shelf: new Shelf(extracts.map(({ card }) => card)),
    searchables: extracts.map(({ searchable }) => searchable),
  };
}

/** Feeds and the sitemap need absolute URLs, so they are there only when the site's own is known. */
export function planLibrary({ shelf }: SiteLibrary, plan: SitePlan, hasUrl: boolean): void {
  plan.add("-/search", "-/search.html", { kind: "search", source: "-/search" });
  plan.add(STATIC_INDEX.path, STATIC_INDEX.path, { kind: "index", source: STATIC_INDEX.path });
  for (const { address, leaves } of shelfAddresses(shelf)) {
    for (const leaf of leaves) plan.addLeaf(address, address, { kind: "shelf", source: address, leaf });
  }
  for (const path of hasUrl ? Object.keys(feeds) : []) plan.add(path, path, { kind: "feed", source: path });
}

/** A script, since a page at `file://` can fetch nothing else. It holds texts, and the browser indexes them. */
export function indexScript({ searchables }: SiteLibrary): string {
  // As a string, which a browser reads faster than so large a literal.
  return `self.${STATIC_INDEX.variable} = JSON.parse(${JSON.stringify(JSON.stringify(searchables))});\n`;
}

export async function feedText(path: FeedPath, { shelf }: SiteLibrary, plan: SitePlan, desk: Desk): Promise<string> {
  const { title, origin = "" } = await desk.site();
  return feeds[path].write({ title, shelf, urlOf: (address) => plan.absoluteUrl(address, origin) });
}
