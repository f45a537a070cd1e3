// The frames of a stored index are its version, then batches of files, of documents and of terms, and then an end.
import type { Searchable } from "../../search/results.ts";
import type { TermEntry } from "../../search/text-index.ts";
import { type DocumentEntries, type DocumentEntry, packedListsOf, searchablesOf } from "../entries.ts";
import type { FileState } from "../file-table.ts";
import type { PackedList } from "../text-store.ts";
import { type StoredFileState, storeFile } from "./files.ts";

export interface StoredDocument extends Pick<DocumentEntry, "summary" | "draftSummary"> {
  path: string;
  /** These count through the stored files. */
  files: number[];
  header?: Omit<Searchable, "passages">;
  /** The `ends` of its details and of its passages, whose bytes follow each other in the frame. */
  lists: (readonly number[])[];
}

export type IndexFrame =
  | { kind: "version"; version: string }
  | { kind: "files"; files: StoredFileState[] }
  | { kind: "documents"; documents: StoredDocument[]; bytes: Buffer }
  | { kind: "terms"; terms: string[]; counts: number[]; postings: Int32Array }
  | { kind: "end" };

/** Questions are answered between two frames, so each takes only a few milliseconds to make. */
const [FILES_PER_FRAME, BYTES_PER_FRAME] = [100, 256 * 1024];

function* batch<Item>(items: Iterable<Item>, maxSize: number, sizeOf: (item: Item) => number): Generator<Item[]> {
  let [current, size]: [Item[], number] = [[], 0];
  for (const item of items) {
    current.push(item);
    size += sizeOf(item);
    if (size < maxSize) continue;
    yield current;
    [current, size] = [[], 0];
  }
  yield current;
}

function* listTermFrames(entries: Iterable<TermEntry>): Generator<IndexFrame> {
  let [terms, counts, used]: [string[], number[], number] = [[], [], 0];
  let postings = new Int32Array(BYTES_PER_FRAME / Int32Array.BYTES_PER_ELEMENT);
  for (const [term, own] of entries) {
    if (used + own.length > postings.length || terms.length * 64 > BYTES_PER_FRAME) {
      yield { kind: "terms", terms, counts, postings: postings.subarray(0, used) };
      [terms, counts, used] = [[], [], 0];
      if (own.length > postings.length) postings = new Int32Array(own.length);
    }
    postings.set(own, used);
    terms.push(term);
    counts.push(own.length);
    used += own.length;
  }
  yield { kind: "terms", terms, counts, postings: postings.subarray(0, used) };
}

/** Lists the frames for the entries as they are now. A document that could not be read is left out, and is tried again. */
export function* listFrames(
  { byPath, textIndex }: DocumentEntries,
  root: string,
  version: string,
): Generator<IndexFrame> {
  const entries = [...byPath].filter(([, { details }]) => details);
  const terms = textIndex.listTerms(searchablesOf(entries.map(([, entry]) => entry)));
  const numbers = new Map<FileState, number>();
  for (const [, { files }] of entries)
    for (const state of files) numbers.set(state, numbers.get(state) ?? numbers.size);

  yield { kind: "version", version };
  for (const states of batch(numbers.keys(), FILES_PER_FRAME, () => 1))
    yield { kind: "files", files: states.map((state) => storeFile(state, root)) };
  const sizeOf = (lists: PackedList<unknown>[]) => lists.reduce((sum, { byteLength }) => sum + byteLength, 0);
  let bytes = Buffer.alloc(0);
  for (const some of batch(entries, BYTES_PER_FRAME, ([, entry]) => sizeOf(packedListsOf(entry)))) {
    const documents = some.map(([path, entry]): StoredDocument => {
      const { summary, draftSummary, searchable } = entry;
      const header = searchable && { url: searchable.url, title: searchable.title, byline: searchable.byline };
      const files = entry.files.map((state) => numbers.get(state) ?? -1);
      return { path, files, summary, draftSummary, header, lists: packedListsOf(entry).map(({ ends }) => ends) };
    });
    const lists = some.flatMap(([, entry]) => packedListsOf(entry));
    if (sizeOf(lists) > bytes.length) bytes = Buffer.alloc(2 * sizeOf(lists));
    const used = lists.reduce((start, list) => start + list.read().copy(bytes, start), 0);
    yield { kind: "documents", documents, bytes: bytes.subarray(0, used) };
  }
  yield* listTermFrames(terms);
  yield { kind: "end" };
}
