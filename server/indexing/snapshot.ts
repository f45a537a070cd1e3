import { LRUCache } from "lru-cache";
import { Catalog } from "../catalog/catalog.ts";
import { FileUsage } from "../catalog/file-usage.ts";
import type { DocumentSummary } from "../catalog/summary.ts";
import type { ResponseBody } from "../pages/response-body.ts";
import type { Site } from "../render/site/views.ts";
import type { SnippetOrigin } from "../snippets/snippet.ts";
import { areCurrent } from "../util/fingerprint.ts";
import type { Extraction } from "./extractor.ts";

export interface ScanResult {
  site: Site;
  /** What was extracted from each document, by its path. */
  extractions: ReadonlyMap<string, Extraction>;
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
  private readonly extractions: ScanResult["extractions"];
  private readonly bodies = new LRUCache<string, ResponseBody>({ max: 6 });
  private snippets: Map<string, SnippetOrigin> | undefined;
  private usage: FileUsage | undefined;

  constructor({ site, extractions, isPartial }: ScanResult, generation: number) {
    this.site = site;
    this.extractions = extractions;
    this.generation = generation;
    this.isPartial = isPartial;
    const summaries = [...extractions.values()].flatMap(({ extract }) => extract?.summary ?? []);
    this.catalog = new Catalog(summaries);
  }

  get drafts(): DocumentSummary[] {
    return [...this.extractions.values()].flatMap(({ extract }) => extract?.draftSummary ?? []);
  }

  get fileUsage(): FileUsage {
    this.usage ??= new FileUsage(
      [...this.extractions].flatMap(([path, { extract }]) => (extract ? [[path, extract.uses] as const] : [])),
    );
    return this.usage;
  }

  /** When several snippets have the same text, this finds the one nearest the root. */
  findSnippet(digest: string): SnippetOrigin | undefined {
    this.snippets ??= new Map(
      [...this.extractions.values()].flatMap(({ extract }) => extract?.snippets ?? []).reverse(),
    );
    return this.snippets.get(digest);
  }

  /** Keeps a response that is slow to write and often asked for, such as the sitemap. */
  cachedBody(key: string, create: () => ResponseBody): ResponseBody {
    const body = this.bodies.get(key) ?? create();
    this.bodies.set(key, body);
    return body;
  }

  /** Says whether these documents, and all that they include, are still as they were when they were read. */
  isCurrentFor(paths: readonly string[]): boolean {
    return [...new Set(paths)].every((path) => areCurrent(this.extractions.get(path)?.fingerprints ?? new Map()));
  }
}
