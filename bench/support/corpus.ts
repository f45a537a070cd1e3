import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** The 410 documents written for Go's present. */
export const corpusParts = ["talks", "blog", "blog-legacy"];

/** A part of the corpus, as `bench/get-corpus` lays it out. */
export function corpusFolder(part = ""): string {
  const folder = join(process.env.PRESENT_CORPUS ?? ".corpus", part);
  if (existsSync(folder)) return folder;
  console.error(`There is no ${folder}. Run bench/get-corpus, or name its folder in PRESENT_CORPUS.`);
  process.exit(2);
}

export function documentsIn(folder: string, pattern = /\.(slide|article)$/): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => pattern.test(path)).sort();
}
