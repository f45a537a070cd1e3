import type { LoadContext } from "../../content/load-context.ts";
import { type TermEntry, TextIndex } from "../../search/text-index.ts";
import { forEachYielding } from "../../util/scheduling.ts";
import type { DocumentEntries, DocumentEntry } from "../entries.ts";
import type { FileState } from "../file-table.ts";
import { PackedList } from "../text-store.ts";
import { restoreFile, type StoredFileState } from "./files.ts";
import type { IndexFrame, StoredDocument } from "./format.ts";

function* listTerms({ terms, counts, postings }: IndexFrame & { kind: "terms" }): Generator<TermEntry> {
  let used = 0;
  for (const [index, term] of terms.entries()) {
    const start = used;
    used += counts[index] ?? 0;
    yield [term, postings.subarray(start, used)];
  }
}

/** Collects what is read, so that the entries get none of it unless all of it is sound. */
class Restoration {
  readonly byPath = new Map<string, DocumentEntry>();
  readonly textIndex = new TextIndex();
  /** How many files had to be read, since their fingerprints were not the stored ones. */
  filesCompared = 0;
  private readonly states: (FileState | undefined)[] = [];
  private readonly entries: DocumentEntries;
  private readonly content: LoadContext;

  constructor(entries: DocumentEntries, content: LoadContext) {
    this.entries = entries;
    this.content = content;
  }

  addFiles(files: StoredFileState[]): void {
    for (const stored of files) {
      const state = restoreFile(stored, this.content.files.root.folder, this.entries.table);
      if (state?.fingerprint !== stored[1]) this.filesCompared++;
      this.states.push(state);
    }
  }

  addDocuments(documents: StoredDocument[], bytes: Buffer): void {
    let { source, start } = this.entries.texts.keep(bytes);
    const takeList = <Value>(ends: readonly number[] = []) => {
      const list = new PackedList<Value>({ source, start }, ends);
      start += list.byteLength;
      return list;
    };
    for (const { path, files: numbers, summary, draftSummary, header, lists } of documents) {
      const files = numbers.map((number) => this.states[number]).filter((state) => state !== undefined);
      const entry: DocumentEntry = { files, summary, draftSummary, details: takeList(lists[0]) };
      entry.searchable = header && { ...header, passages: takeList(lists[1]) };
      // A document that has changed keeps its passages' numbers, but is never published.
      if (entry.searchable) this.textIndex.restore([entry.searchable], []);
      if (files.length < numbers.length) continue;
      // Not all that excludes a folder is a tracked file. The walk leaves such a folder out, but not a link into it.
      if (summary && files.some(({ link }) => link !== undefined) && this.content.isExcluded(path)) continue;
      const dated = summary ?? draftSummary;
      if (dated?.changed) dated.changed = this.content.files.root.find(path)?.stats.mtime.toISOString();
      this.byPath.set(path, entry);
    }
  }
}

/**
 * Fills empty entries with the stored documents whose files are unchanged. Returns how many files had a new fingerprint.
 * Throws, and adds no document, if the frames are damaged or of another version.
 */
export async function restoreFrames(
  frames: Iterable<unknown>,
  entries: DocumentEntries,
  content: LoadContext,
  version: string,
) {
  const restoration = new Restoration(entries, content);
  let hasVersion = false;
  await forEachYielding(frames as Iterable<IndexFrame>, (frame) => {
    hasVersion ||= frame.kind === "version" && frame.version === version;
    if (!hasVersion) throw new Error("The stored index is of another version.");
    if (frame.kind === "files") restoration.addFiles(frame.files);
    else if (frame.kind === "documents") restoration.addDocuments(frame.documents, frame.bytes);
    else if (frame.kind === "terms") restoration.textIndex.restore([], listTerms(frame));
    return frame.kind !== "end";
  });
  entries.textIndex = restoration.textIndex;
  for (const [path, entry] of restoration.byPath) entries.byPath.set(path, entry);
  return restoration.filesCompared;
}
