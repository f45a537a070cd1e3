import { isIntroduction } from "../content/introduction.ts";
import { foldersAbove, joinPath, nameOf } from "../deck/paths.ts";
import { compareNames } from "../util/compare-names.ts";
import { byRecency, type SortOrder, sortOrders } from "./sort-orders.ts";
import { suggestPaths } from "./suggestions.ts";
import { type DocumentSummary, slugOf } from "./summary.ts";

export const facets = ["tags", "authors"] as const;
export type Facet = (typeof facets)[number];

/** A tag or an author, with the number of its documents. */
export interface Topic {
  name: string;
  count: number;
}

export interface TopicGroup {
  name: string;
  documents: DocumentSummary[];
}

/** What the front page shows of the whole library. */
export interface CatalogOverview extends Record<Facet, Topic[]> {
  count: number;
  latest: DocumentSummary[];
}

export interface PathRedirect {
  path: string;
  isPermanent: boolean;
}

/** What to answer for a path at which there is nothing. */
export interface MissingPathAdvice {
  redirect?: PathRedirect;
  suggestions: string[];
}

const LATEST_IN_OVERVIEW = 6;
const TOPICS_IN_OVERVIEW = 14;
const documentExtensions = [".slide", ".article", ".md"];

function pathOfOldUrl(oldUrl: string): string | undefined {
  try {
    return joinPath("", decodeURIComponent(new URL(oldUrl, "http://localhost/").pathname));
  } catch {
    return undefined;
  }
}

/**
 * The one list of a site's published documents. Lists, tags, authors, feeds, redirects and suggestions all come from
 * it. It never changes, so each order and grouping is worked out once, when it is first needed.
 */
export class Catalog {
  /** The documents that lists show, which leaves out those that redirect. */
  readonly documents: readonly DocumentSummary[];
  private readonly summaries: readonly DocumentSummary[];
  private readonly sortedLists = new Map<SortOrder, DocumentSummary[]>();
  private readonly groupsByFacet = new Map<Facet, Map<string, TopicGroup>>();
  private recent: DocumentSummary[] | undefined;
  private moved: Map<string, string> | undefined;

  /** The summaries start nearest the root. */
  constructor(summaries: readonly DocumentSummary[]) {
    this.summaries = summaries;
    this.documents = summaries.filter(({ redirects }) => !redirects);
  }

  sorted(order: SortOrder): DocumentSummary[] {
    const documents = this.sortedLists.get(order) ?? this.documents.toSorted(sortOrders[order]);
    this.sortedLists.set(order, documents);
    return documents;
  }

  /** Returns the most recent documents. A folder's introduction is not counted among them. */
  latest(count: number): DocumentSummary[] {
    this.recent ??= this.documents.filter(({ file }) => !isIntroduction(nameOf(file))).sort(byRecency);
    return this.recent.slice(0, count);
  }

  /** Groups the documents by the slug of each tag or author. The newest document's spelling names a group. */
  groups(facet: Facet): ReadonlyMap<string, TopicGroup> {
    const known = this.groupsByFacet.get(facet);
    if (known) return known;
    const groups = new Map<string, TopicGroup>();
    const slugs = new Map<string, string>();
    for (const document of this.sorted("newest")) {
      for (const name of document[facet]) {
        const slug = slugs.get(name) ?? slugOf(name);
        const group = groups.get(slug) ?? { name, documents: [] };
        group.documents.push(document);
        slugs.set(name, slug);
        groups.set(slug, group);
      }
    }
    this.groupsByFacet.set(facet, groups);
    return groups;
  }

  /** Lists all tags or all authors, in the order of their names. */
  topics(facet: Facet): Topic[] {
    const topics = Array.from(this.groups(facet).values(), ({ name, documents }) => ({
      name,
      count: documents.length,
    }));
    return topics.sort((a, b) => compareNames(a.name, b.name));
  }

  overview(): CatalogOverview {
    const commonest = (facet: Facet) =>
      this.topics(facet)
        .sort((a, b) => b.count - a.count)
        .slice(0, TOPICS_IN_OVERVIEW);
    const latest = this.latest(LATEST_IN_OVERVIEW);
    return { count: this.documents.length, latest, tags: commonest("tags"), authors: commonest("authors") };
  }

  /** Maps each path that an `OldURL:` names to the document that names it. The one nearest the root wins. */
  get movedPaths(): ReadonlyMap<string, string> {
    if (this.moved) return this.moved;
    this.moved = new Map();
    for (const { file, oldUrls } of this.summaries) {
      for (const path of oldUrls.map(pathOfOldUrl)) if (path && !this.moved.has(path)) this.moved.set(path, file);
    }
    return this.moved;
  }

  /** Finds the document that a missing path stands for: by an `OldURL:`, or by adding a document's extension. */
  findRedirect(missingPath: string): PathRedirect | undefined {
    const path = missingPath.replace(/\/$/, "");
    // An `OldURL:` must not take over an address of the server's own.
    const movedTo = missingPath.startsWith("-/") ? undefined : this.movedPaths.get(path);
    if (movedTo) return { path: movedTo, isPermanent: true };
    const completed = documentExtensions
      .map((extension) => path + extension)
      .find((candidate) => this.summaries.some(({ file }) => file === candidate));
    return completed ? { path: completed, isPermanent: false } : undefined;
  }

  adviseOnMissing(path: string): MissingPathAdvice {
    const redirect = this.findRedirect(path);
    if (redirect) return { redirect, suggestions: [] };
    // Only a folder with a published document is suggested, since the name of any other may be private.
    const files = this.summaries.map(({ file }) => file);
    const paths = [...files, ...Array.from(new Set(files.flatMap(foldersAbove)), (folder) => `${folder}/`)];
    return { suggestions: suggestPaths(path, paths) };
  }
}
