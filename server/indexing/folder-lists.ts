import type { ContentRoot } from "../content/content-root.ts";
import { type FolderNames, TrackedFiles } from "../content/tracked-files.ts";
import type { FolderReader } from "../content/walk.ts";
import { documentKind } from "../deck/deck.ts";
import { areFresh, type FileState, type FileTable } from "./file-table.ts";

interface FolderList {
  /** The folder's absolute path. */
  file: string;
  realPath: string | undefined;
  /** Of the files, this has only the documents. */
  names: FolderNames;
  states: FileState[];
}

/** Serves one walk of the content, and reads only the folders that have changed since the walk before it. */
export class FolderLists implements FolderReader {
  readonly visited = new Map<string, FolderList>();
  private readonly known: ReadonlyMap<string, FolderList> | undefined;
  private readonly root: ContentRoot;
  private readonly table: FileTable;

  constructor(root: ContentRoot, table: FileTable, previous?: FolderLists) {
    this.root = root;
    this.table = table;
    this.known = previous?.visited;
  }

  find(folder: string): { realPath: string } | undefined {
    const { realPath } = this.visit(folder);
    return realPath === undefined ? undefined : { realPath };
  }

  list(folder: string): FolderNames {
    return this.visit(folder).names;
  }

  private visit(folder: string): FolderList {
    const known = this.known?.get(folder);
    const list = this.visited.get(folder) ?? (known && areFresh(known.states) ? known : this.read(folder));
    this.visited.set(folder, list);
    return list;
  }

  private read(folder: string): FolderList {
    const files = new TrackedFiles(this.root);
    const names = files.list(folder);
    return {
      file: this.root.absolute(folder),
      realPath: files.find(folder)?.realPath,
      names: { ...names, files: names.files.filter(documentKind) },
      states: this.table.adoptAll(files.fingerprints),
    };
  }
}
