import { copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { corpusFolder, corpusParts, documentsIn } from "../support/corpus.ts";

/** Nothing includes these as text, so copies of them would only fill the disk. */
const media = /\.(png|jpe?g|gif|svg|pdf|mp4|webm|graffle|sketch|zip|gz|key)$/i;
/** Copies alone would leave the vocabulary as small as the corpus's, and flatter prefixes and typos. */
const NEW_WORDS_PER_DOCUMENT = 20;

const corpus = corpusFolder();
const documents = corpusParts.flatMap((part) => documentsIn(corpusFolder(part)).map((path) => join(part, path)));
const textOf = (path: string) => readFileSync(join(corpus, path), "utf8");

/** Every use of a word in the corpus, so that a random one is as likely as it is common. */
export const spokenWords = documents.flatMap(
  (path) =>
    textOf(path)
      .toLowerCase()
      .match(/[a-z]{2,}/g) ?? [],
);
export const distinctWords = [...new Set(spokenWords)];

let seed = 1;

/** The same series on each run. */
export function pick<Item>(items: ArrayLike<Item>): Item {
  seed = (seed * 48_271) % 2_147_483_647;
  return items[seed % items.length] as Item;
}

function place(file: string): string {
  mkdirSync(dirname(file), { recursive: true });
  return file;
}

function writeDocument(path: string, file: string): void {
  const newWord = () => pick(distinctWords).slice(0, 5) + pick(distinctWords).slice(-4);
  writeFileSync(
    place(file),
    `${textOf(path)}\n\n${Array.from({ length: NEW_WORDS_PER_DOCUMENT }, newWord).join(" ")}\n`,
  );
}

/** Copies of the corpus in a folder each, with the code that they include, until there are so many documents. */
export function writeLibrary(folder: string, count: number): void {
  const included = corpusParts
    .flatMap((part) =>
      readdirSync(corpusFolder(part), { recursive: true, encoding: "utf8" }).map((path) => join(part, path)),
    )
    .filter(
      (path) => !media.test(path) && !/\.(slide|article|md)$/.test(path) && statSync(join(corpus, path)).isFile(),
    );
  for (let copy = 0; copy * documents.length < count; copy++) {
    const own = documents.slice(0, count - copy * documents.length);
    const folders = [...new Set(own.map((path) => `${dirname(path)}/`))];
    for (const path of own) writeDocument(path, join(folder, `team-${copy}`, path));
    for (const path of included.filter((file) => folders.some((each) => file.startsWith(each)))) {
      copyFileSync(join(corpus, path), place(join(folder, `team-${copy}`, path)));
    }
  }
}

/** The hardest case for a listing: all documents in the one folder. */
export function writeFlatLibrary(folder: string, count: number): void {
  for (let number = 0; number < count; number++) {
    const path = documents[number % documents.length] ?? "";
    writeDocument(path, join(folder, `${number}${extname(path)}`));
  }
}
