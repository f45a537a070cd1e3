import { join } from "node:path";
import { packageFile } from "../package-files.ts";
import { ContentRoot } from "./content-root.ts";
import type { FreshCache } from "./fresh-cache.ts";
import { assetType } from "./media-types.ts";
import { type Packed, pack, sizeOf } from "./packed.ts";
import { TrackedFiles } from "./tracked-files.ts";

/** The first that has a file gives it. */
export function assetFolders(base: string | undefined): string[] {
  return [...(base ? [join(base, "static")] : []), packageFile("dist/static")];
}

/** The product's styles, scripts and fonts. A file in `base/static` takes the place of ours. */
export class Assets {
  private readonly roots: ContentRoot[];
  private readonly cache: FreshCache;

  constructor(base: string | undefined, cache: FreshCache) {
    this.roots = assetFolders(base).map((folder) => new ContentRoot(folder));
    this.cache = cache;
  }

  async get(path: string): Promise<Packed | undefined> {
    return (await this.cache.get(`asset ${path}`, async () => this.load(path))).value;
  }

  private load(path: string) {
    const places = this.roots.map((root) => new TrackedFiles(root));
    const place = places.find((files) => files.find(path)?.stats.isFile());
    const value = place && pack(place.read(path), assetType(path));
    return { value, bytes: sizeOf(value), stamps: new Map(places.flatMap(({ stamps }) => [...stamps])) };
  }
}
