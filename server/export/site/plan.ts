import { existsSync } from "node:fs";
import { documentKind } from "../../deck/deck.ts";
import { encodePath, folderOf, joinPath, linkedPath, relativePath } from "../../deck/paths.ts";
import { catalogue } from "../../library/jobs/catalogue.ts";
import { folderContents } from "../../library/jobs/folder.ts";
import { holdsSource } from "../../library/names.ts";
import type { Desk } from "../../library/workshop.ts";
import { type Leaf, leafQuery, leavesOf } from "../../render/paging.ts";
import { MANIFEST } from "./output-folder.ts";

export interface Entry {
  kind: "folder" | "document" | "file" | "moved" | "shelf" | "search" | "index" | "feed";
  /** From the content root. For a former address, the document that has it now. */
  source: string;
  /** Of a folder or a shelf. */
  leaf?: Leaf;
}

/** Which file of the site stands for each address of the server. */
export class SitePlan {
  /** By path in the site. */
  readonly entries = new Map<string, Entry>();
  /** From a path of the server to the path in the site. */
  private readonly places = new Map<string, string>();

  /** A file host knows a page by its extension. An author's own file of that name keeps it. */
  add(address: string, wanted: string, entry: Entry): void {
    let place = wanted;
    for (let count = 2; this.entries.has(place); count++) place = wanted.replace(/\.\w+$/, `-${count}$&`);
    this.entries.set(place, entry);
    this.places.set(address, place);
  }

  /** A file host takes no notice of a query, so each order and page of a list is a file: `STEM.title.2.html`. */
  addLeaf(address: string, stem: string, entry: Entry & { leaf: Leaf }): void {
    const { sort, page = 1 } = entry.leaf;
    const name = [stem, sort, page > 1 && page, "html"].filter((part) => part).join(".");
    this.add(address + leafQuery(entry.leaf), name, entry);
  }

  /** Whether a file can stand there: the path is free, and none of its folders is a file. */
  isFree(place: string): boolean {
    return place === "" || (!this.entries.has(place) && this.isFree(folderOf(place)));
  }

  placeOf(address: string): string | undefined {
    return ["", ".slide", ".article", ".md"].map((extension) => this.places.get(address + extension)).find(Boolean);
  }

  /** A URL in the page at `from`, made to work wherever the site is put. Undefined when it already does. */
  relativeUrl(url: string, from: string): string | undefined {
    const address = linkedPath(from, url);
    if (address === undefined || address.startsWith("..")) return undefined;
    const [, query = "", hash = ""] = /^[^?#]*([^#]*)(.*)$/s.exec(url) ?? [];
    const leafPlace = query && this.places.get(address + query);
    if (leafPlace) return encodePath(relativePath(folderOf(from), leafPlace)) + hash;
    const place = this.placeOf(address) ?? address;
    if (place === address && !url.startsWith("/")) return undefined;
    return encodePath(relativePath(folderOf(from), place)) + query + hash;
  }

  /** `address` runs from the root and is encoded. `siteUrl` has no slash at its end. */
  absoluteUrl(address: string, siteUrl: string): string {
    return `${siteUrl}/${(this.relativeUrl(`/${address}`, "") ?? address).replace(/(^|\/)index\.html$/, "$1")}`;
  }
}

/** Every folder and file that the server would serve, but installed packages and built sites. */
function* contentUnder(folder: string, desk: Desk, above: string[] = []): Generator<Entry> {
  const real = desk.files.find(folder)?.realPath;
  if (real === undefined || above.includes(real)) return;
  if (folder && existsSync(desk.files.root.absolute(joinPath(folder, MANIFEST)))) return;
  yield { kind: "folder", source: folder };
  const { folders, files } = desk.files.list(folder);
  for (const name of files) {
    if (documentKind(name) || !holdsSource(name))
      yield { kind: documentKind(name) ? "document" : "file", source: joinPath(folder, name) };
  }
  for (const name of folders)
    if (name !== "node_modules") yield* contentUnder(joinPath(folder, name), desk, [...above, real]);
}

export async function planSite(desk: Desk, withDrafts: boolean, isLeftOut: (path: string) => boolean) {
  const plan = new SitePlan();
  const found = [...contentUnder("", desk)].filter(({ source }) => !isLeftOut(source));
  for (const entry of found) if (entry.kind === "file") plan.add(entry.source, entry.source, entry);
  for (const entry of found) {
    const { kind, source } = entry;
    for (const leaf of kind === "folder" ? leavesOf((await folderContents(source, desk)).extent) : []) {
      plan.addLeaf(source, joinPath(source, "index"), { ...entry, leaf });
    }
    const head = kind === "document" ? await desk.head(source) : undefined;
    if (kind === "document" && (withDrafts || !head?.settings.draft)) plan.add(source, `${source}.html`, entry);
  }
  for (const [former, source] of Object.entries((await catalogue({}, desk)).moved)) {
    const place = /\.html?$/i.test(former) ? former : `${former}/index.html`;
    const isAllowed = !/^-\/|(^|\/)\.|[\\\0]/.test(former) && plan.placeOf(source) !== undefined;
    if (isAllowed && plan.isFree(place)) plan.add(former, place, { kind: "moved", source });
  }
  return plan;
}
