/** Compresses the files that pages load first, at a quality that is too slow for a running server. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { brotliCompress } from "node:zlib";
import type { Metafile } from "esbuild";
import { PRECOMPRESSED_FOLDER, precompressedPath } from "../server/pages/precompressed.ts";

/** Lists the outputs of these entry points, and the chunks that those cannot start without. */
function listFirstFiles({ outputs }: Metafile): string[] {
  const files = new Set(Object.keys(outputs).filter((file) => /\.(js|css)$/.test(file) && !file.includes("/chunks/")));
  for (const file of files)
    for (const { path, kind } of outputs[file]?.imports ?? []) if (kind === "import-statement") files.add(path);
  return [...files];
}

export async function precompress(metafiles: Metafile[]): Promise<void> {
  mkdirSync(PRECOMPRESSED_FOLDER, { recursive: true });
  const written = metafiles.flatMap(listFirstFiles).map(async (file) => {
    const bytes = readFileSync(file);
    const path = precompressedPath(bytes);
    if (!existsSync(path)) writeFileSync(path, await promisify(brotliCompress)(bytes));
    return basename(path);
  });
  const current = await Promise.all(written);
  for (const name of readdirSync(PRECOMPRESSED_FOLDER))
    if (!current.includes(name)) rmSync(join(PRECOMPRESSED_FOLDER, name));
}
