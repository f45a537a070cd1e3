import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { corpusFolder, corpusParts, listDocuments } from "../support/corpus.ts";

/** No document includes these files as text, so copies of them would only fill the disk. */
const media = /\.(png|jpe?g|gif|svg|pdf|mp4|webm|graffle|sketch|zip|gz|key)$/i;
/** Plain copies would keep the vocabulary small, and so make searches for prefixes and typos unrealistically fast. */
const NEW_WORDS_PER_DOCUMENT = 20;

const corpus = corpusFolder();
const documents = corpusParts.flatMap((part) => listDocuments(corpusFolder(part)).map((path) => join(part, path)));
const readDocument = (path: string) => readFileSync(join(corpus, path), "utf8");

/** This lists every occurrence of every word in the corpus, so a random pick favours common words. */
export const wordOccurrences = documents.flatMap(
  (path) =>
    readDocument(path)
      .toLowerCase()
      .match(/[a-z]{2,}/g) ?? [],
);
export const distinctWords = [...new Set(wordOccurrences)];

let seed = 1;

/** Picks an item at random. The sequence is the same on every run. */
export function pick<Item>(items: ArrayLike<Item>): Item {
  seed = (seed * 48_271) % 2_147_483_647;
  return items[seed % items.length] as Item;
}

function ensureParentFolder(file: string): string {
  mkdirSync(dirname(file), { recursive: true });
  return file;
}

function writeDocument(path: string, file: string): void {
  const newWord = () => pick(distinctWords).slice(0, 5) + pick(distinctWords).slice(-4);
  writeFileSync(
    ensureParentFolder(file),
    `${readDocument(path)}\n\n${Array.from({ length: NEW_WORDS_PER_DOCUMENT }, newWord).join(" ")}\n`,
  );
}

/** Writes `count` documents as copies of the corpus, each copy in its own folder with the code that it includes. */
export function writeLibrary(folder: string, count: number): void {
  const included = corpusParts
    .flatMap((part) =>
      readdirSync(corpusFolder(part), { recursive: true, encoding: "utf8" }).map((path) => join(part, path)),
    )
    .filter(
      (path) => !media.test(path) && !/\.(slide|article|md)$/.test(path) && statSync(join(corpus, path)).isFile(),
    );
  for (let copy = 0; copy * documents.length < count; copy++) {
    const documentsOfCopy = documents.slice(0, count - copy * documents.length);
    const folders = [...new Set(documentsOfCopy.map((path) => `${dirname(path)}/`))];
    for (const path of documentsOfCopy) writeDocument(path, join(folder, `team-${copy}`, path));
    for (const path of included.filter((file) => folders.some((prefix) => file.startsWith(prefix)))) {
      copyFileSync(join(corpus, path), ensureParentFolder(join(folder, `team-${copy}`, path)));
    }
  }
}

/** Writes all the documents into one folder, which is the hardest case for a listing. */
export function writeFlatLibrary(folder: string, count: number): void {
  for (let number = 0; number < count; number++) {
    const path = documents[number % documents.length] ?? "";
    writeDocument(path, join(folder, `${number}${extname(path)}`));
  }
}
