import { readFileSync } from "node:fs";
import { join } from "node:path";
import { corpusFolder } from "./corpus.ts";

/** Reads a list of real documents, such as `decks/marp.txt`, whose repositories `bench/get-sources` has fetched. */
export function listSources(part: string, name: string): { repository: string; folder: string; path: string }[] {
  const list = readFileSync(new URL(`../${part}/${name}.txt`, import.meta.url), "utf8");
  return Array.from(list.matchAll(/^(\S+) \S+ (.+)$/gm), ([, repository = "", path = ""]) => ({
    repository,
    folder: join(corpusFolder(part), repository.replace("/", "+")),
    path,
  }));
}
