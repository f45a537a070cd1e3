import { LRUCache } from "lru-cache";
import { Catalog } from "../catalog/catalog.ts";
import { FileUsage } from "../catalog/file-usage.ts";
import type { DocumentSummary } from "../catalog/summary.ts";
import type { FileUses } from "../content/references.ts";
import type { ResponseBody } from "../pages/response-body.ts";
import type { Site } from "../render/site/views.ts";
import type { SnippetOrigin } from "../snippets/snippet.ts";
import type { DocumentEntry } from "./entries.ts";
import type { FileState } from "./file-table.ts";

export interface ScanResult {
  site: Site;
  /** The entry of each document, by its path. */
  entries: ReadonlyMap<string, DocumentEntry>;
  /** The first scan is still under way. */
  isPartial: boolean;
}

/** The library as one scan found it. Each answer is made from a single snapshot, so it never mixes two commits. */
export class IndexSnapshot {
  readonly site: Site;
  readonly catalog: Catalog;
  readonly isPartial: boolean;
  /** The content's generation when the files were last seen to match this snapshot. */
  generation: number;
  private readonly entries: ScanResult["entries"];
  private readonly bodies = new LRUCache<string, ResponseBody>({ max: 6 });
  private snippets: Map<string, SnippetOrigin> | undefined;
  private usage: FileUsage | undefined;

  constructor({ site, entries, isPartial }: ScanResult, generation: number) {
    this.site = site;
    this.entries = entries;
    this.generation = generation;
    this.isPartial = isPartial;
    const summaries = [...entries.values()].flatMap(({ summary }) => summary ?? []);
    this.catalog = new Catalog(summaries);
  }

  get drafts(): DocumentSummary[] {
    return [...this.entries.values()].flatMap(({ draftSummary }) => draftSummary ?? []);
  }

  get fileUsage(): FileUsage {
    this.usage ??= new FileUsage(this.listUses());
    return this.usage;
  }

  /** When several snippets have the same text, this finds the one nearest the root. */
  findSnippet(digest: string): SnippetOrigin | undefined {
    this.snippets ??= new Map(
      [...this.entries.values()].flatMap(({ details }) => details?.at(0)?.snippets ?? []).reverse(),
    );
    return this.snippets.get(digest);
  }

  /** Keeps a response that is slow to write and often asked for, such as the sitemap. */
  cachedBody(key: string, create: () => ResponseBody): ResponseBody {
    const body = this.bodies.get(key) ?? create();
    this.bodies.set(key, body);
    return body;
  }

  /** Lists the files that these documents were made from, as they were when they were read. */
  filesOf(paths: readonly string[]): FileState[] {
    return [...new Set(paths.flatMap((path) => this.entries.get(path)?.files ?? []))];
  }

  private *listUses(): Generator<[string, FileUses]> {
    for (const [path, { details }] of this.entries) {
      const uses = details?.at(0)?.uses;
      if (uses) yield [path, uses];
    }
  }
}
