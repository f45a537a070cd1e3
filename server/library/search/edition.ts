import { LRUCache } from "lru-cache";
import { Shelf } from "../../render/shelf.ts";
import type { Site } from "../../render/views.ts";
import type { Packed } from "../packed.ts";
import { areCurrent } from "../stamps.ts";
import type { ListedSnippet } from "./digests.ts";
import type { Reading } from "./reader.ts";

/** The library as one scan found it. Each answer is made from one edition. */
export class Edition {
  readonly site: Site;
  readonly shelf: Shelf;
  /** The first scan is still under way. */
  readonly isPartial: boolean;
  /** The library's epoch, when the files were last seen to be as they are here. */
  epoch: number;
  private readonly readings: ReadonlyMap<string, Reading>;
  private readonly written = new LRUCache<string, Packed>({ max: 6 });
  private snippets: Map<string, ListedSnippet> | undefined;

  constructor(site: Site, readings: ReadonlyMap<string, Reading>, epoch: number, isPartial: boolean) {
    this.site = site;
    this.readings = readings;
    this.epoch = epoch;
    this.isPartial = isPartial;
    this.shelf = new Shelf([...readings.values()].flatMap(({ extract }) => extract?.card ?? []));
  }

  /** Of several snippets with one text, the one nearest the root. */
  snippet(digest: string): ListedSnippet | undefined {
    this.snippets ??= new Map([...this.readings.values()].flatMap(({ extract }) => extract?.snippets ?? []).reverse());
    return this.snippets.get(digest);
  }

  /** For what is slow to write and often asked for, such as the sitemap. */
  packed(key: string, write: () => Packed): Packed {
    const packed = this.written.get(key) ?? write();
    this.written.set(key, packed);
    return packed;
  }

  /** Whether these documents, and all that they include, are still as they were read. */
  holdsFor(paths: readonly string[]): boolean {
    return [...new Set(paths)].every((path) => areCurrent(this.readings.get(path)?.stamps ?? new Map()));
  }
}
