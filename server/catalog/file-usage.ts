import type { FileUses } from "../content/references.ts";
import { isWebAsset } from "../content/script-loads.ts";
import { foldersAbove } from "../deck/paths.ts";

/** How the library as a whole uses a file. */
export type FileUse =
  /** A published document links to it or shows it. */
  | "named"
  /** It is the solution of an exercise. */
  | "solution"
  /** Only drafts or speaker notes use it. */
  | "private"
  /** Its folder has drafts and no published document. */
  | "draft-folder"
  /** A script of a published document may load it by itself. */
  | "beside-script"
  | "other";

/** A file system may ignore case and the form of accents, and a file must not escape under another spelling. */
const fold = (path: string) => path.normalize().toLowerCase();

/** Knows which files the documents of a library use. */
export class FileUsage {
  private readonly named = new Set<string>();
  private readonly quoted = new Set<string>();
  private readonly loaded = new Set<string>();
  private readonly private = new Set<string>();
  private readonly solutions = new Set<string>();
  private readonly namedFolders = new Set<string>();
  private readonly scriptFolders = new Set<string>();
  private readonly isPublishedByFolder = new Map<string, boolean>();

  /** A static site can be built with its notes, and their files are then published too. */
  constructor(usesByDocument: Iterable<readonly [document: string, uses: FileUses]>, { withNotes = false } = {}) {
    for (const [document, uses] of usesByDocument) {
      const { isPublished, named, inNotes, quoted, loaded } = uses;
      for (const folder of uses.isInExcludedFolder ? [] : foldersAbove(fold(document))) {
        this.isPublishedByFolder.set(folder, isPublished || this.isPublishedByFolder.get(folder) === true);
      }
      for (const path of isPublished ? inNotes : [...named, ...inNotes, ...quoted, ...loaded])
        this.private.add(fold(path));
      for (const path of uses.solutions) this.solutions.add(fold(path));
      if (!isPublished) continue;
      const shown = withNotes ? [...named, ...inNotes] : named;
      for (const path of shown) this.named.add(path);
      for (const path of quoted) this.quoted.add(path);
      for (const path of loaded) this.loaded.add(path);
      for (const folder of uses.scriptFolders) this.scriptFolders.add(folder);
      for (const folder of [...shown, ...loaded, ...uses.scriptFolders].flatMap(foldersAbove))
        this.namedFolders.add(folder);
    }
  }

  /** Says whether a folder may hold a file that a published document needs. */
  mayNeed(folder: string): boolean {
    return (
      this.namedFolders.has(folder) || [folder, ...foldersAbove(folder)].some((outer) => this.scriptFolders.has(outer))
    );
  }

  useOf(realPath: string): FileUse {
    if (this.named.has(realPath)) return "named";
    if (this.solutions.has(fold(realPath))) return "solution";
    if (this.loaded.has(realPath)) return "beside-script";
    if (this.quoted.has(realPath)) return "other";
    if (this.private.has(fold(realPath))) return "private";
    if (isWebAsset(realPath) && foldersAbove(realPath).some((folder) => this.scriptFolders.has(folder)))
      return "beside-script";
    return foldersAbove(fold(realPath)).some((folder) => this.isPublishedByFolder.get(folder) === false)
      ? "draft-folder"
      : "other";
  }
}
