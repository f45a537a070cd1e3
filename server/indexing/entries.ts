import type { DocumentSummary } from "../catalog/summary.ts";
import type { DocumentExtract } from "../pages/jobs/extract.ts";
import type { Passage, Searchable } from "../search/results.ts";
import { TextIndex } from "../search/text-index.ts";
import type { Extraction } from "./extractor.ts";
import type { FileState, FileTable } from "./file-table.ts";
import { type PackedList, TextStore } from "./text-store.ts";

/** Only questions about files and snippets need these, so they are kept with the text. */
export type DocumentDetails = Pick<DocumentExtract, "uses" | "snippets">;

/** What the index holds of one document. One that could not be read has only `files`. */
export interface DocumentEntry {
  /** The entry is up to date for as long as these are. */
  files: FileState[];
  summary?: DocumentSummary;
  draftSummary?: DocumentSummary;
  searchable?: Searchable & { passages: PackedList<Passage> };
  /** This list has one value. */
  details?: PackedList<DocumentDetails>;
}

export function searchablesOf(entries: Iterable<DocumentEntry>): Searchable[] {
  return [...entries].flatMap(({ searchable }) => searchable ?? []);
}

export function packedListsOf({ details, searchable }: DocumentEntry): PackedList<unknown>[] {
  return details ? (searchable ? [details, searchable.passages] : [details]) : [];
}

/** Holds the latest entry of each document, whether or not it is in a snapshot yet, with its words and its text. */
export class DocumentEntries {
  readonly byPath = new Map<string, DocumentEntry>();
  readonly table: FileTable;
  readonly texts: TextStore;
  textIndex = new TextIndex();

  constructor(table: FileTable, scratchFolder: string | undefined) {
    this.table = table;
    this.texts = new TextStore(scratchFolder);
  }

  add(path: string, { fingerprints, readFiles, extract }: Extraction): DocumentEntry {
    const entry: DocumentEntry = { files: this.table.adoptAll(fingerprints, readFiles) };
    this.byPath.set(path, entry);
    if (!extract) return entry;
    const { summary, draftSummary, searchDocument, uses, snippets } = extract;
    Object.assign(entry, { summary, draftSummary, details: this.texts.pack([{ uses, snippets }]) });
    if (!searchDocument) return entry;
    entry.searchable = { ...searchDocument, passages: this.texts.pack(searchDocument.passages) };
    this.textIndex.add(searchDocument, entry.searchable);
    return entry;
  }

  /** Forgets the documents that are not among `paths`, and whatever neither the others nor `published` need. */
  retain(paths: ReadonlySet<string>, published: Iterable<DocumentEntry>, otherFiles: FileState[][]): void {
    for (const path of this.byPath.keys()) if (!paths.has(path)) this.byPath.delete(path);
    const entries = [...new Set([...this.byPath.values(), ...published])];
    this.textIndex.retain(searchablesOf(entries));
    this.texts.retain(entries.flatMap(packedListsOf));
    this.table.retain([...otherFiles, ...entries.map(({ files }) => files)]);
  }
}
