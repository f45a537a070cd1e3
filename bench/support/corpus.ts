import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** These folders of the corpus hold the 410 documents that were written for Go's present. */
export const corpusParts = ["talks", "blog", "blog-legacy"];

/** Returns the folder of the corpus, or of one part of it. Exits if `bench/get-corpus` has not fetched it. */
export function corpusFolder(part = ""): string {
  const folder = join(process.env.PRESENT_CORPUS ?? ".corpus", part);
  if (existsSync(folder)) return folder;
  console.error(
    `There is no ${folder}. Run bench/get-corpus or bench/get-sources, or name its folder in PRESENT_CORPUS.`,
  );
  process.exit(2);
}

export function listDocuments(folder: string, pattern = /\.(slide|article)$/): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => pattern.test(path)).sort();
}

/** Returns the `node_modules` of a tool, which is installed beside the corpus on first use. */
export function installTool(name: string, packages: string[]): string {
  const folder = join(corpusFolder(), `.${name}`);
  if (!existsSync(join(folder, "node_modules")))
    execFileSync("npm", ["install", "--silent", "--prefix", folder, ...packages]);
  return join(folder, "node_modules");
}
