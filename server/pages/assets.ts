import { join } from "node:path";
import { ContentRoot } from "../content/content-root.ts";
import { mediaTypeOf } from "../content/media-types.ts";
import { TrackedFiles } from "../content/tracked-files.ts";
import { packageFile } from "../util/package-files.ts";
import type { CacheEntry, PageCache } from "./cache.ts";
import { readPrecompressed } from "./precompressed.ts";
import { createBody, type ResponseBody } from "./response-body.ts";

/** Returns the folders behind `/-/static/`. A file comes from the first that has it. */
export function assetFolders(base: string | undefined): string[] {
  return [...(base ? [join(base, "static")] : []), packageFile("dist/static")];
}

function createAssetBody(path: string, bytes: Buffer): ResponseBody {
  const body = createBody(bytes, mediaTypeOf(path, bytes));
  const brotli = body.compressed && readPrecompressed(bytes);
  return brotli ? { ...body, compressed: { br: Promise.resolve(brotli) } } : body;
}

/** Loads the product's styles, scripts and fonts. A file in `base/static` takes the place of ours. */
export class Assets {
  private readonly roots: ContentRoot[];
  private readonly cache: PageCache;

  constructor(base: string | undefined, cache: PageCache) {
    this.roots = assetFolders(base).map((folder) => new ContentRoot(folder));
    this.cache = cache;
  }

  async get(path: string): Promise<ResponseBody | undefined> {
    return (await this.cache.get(`asset ${path}`, async () => this.load(path))).value;
  }

  private load(path: string): CacheEntry<ResponseBody | undefined> {
    const folders = this.roots.map((root) => new TrackedFiles(root));
    const bytes = folders.find((files) => files.isFile(path))?.read(path);
    return {
      value: bytes && createAssetBody(path, bytes),
      fingerprints: new Map(folders.flatMap(({ fingerprints }) => [...fingerprints])),
    };
  }
}
