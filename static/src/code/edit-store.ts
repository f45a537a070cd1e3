import type { SnippetLocator } from "./snippet-identity.ts";

/** One edit of one snippet. This is a stored format: a change to it needs a new version in `KEY_PREFIX`. */
export interface StoredEdit {
  /** Each text gets a key of its own, so that no tab ever writes over another's. */
  key: string;
  snippet: SnippetLocator;
  /** The file's lines that the edit was made to. */
  base: string;
  text: string;
  /** The time of the last keystroke, in milliseconds since 1970. */
  time: number;
  /** The user chose another version, so this one is offered but not shown. */
  isSetAside: boolean;
  /** It was typed on a page that follows a presenter. */
  isFollowing: boolean;
}

const KEY_PREFIX = "present.v1.edit";

function parseEdit(json: string | null): StoredEdit | undefined {
  try {
    const edit: StoredEdit = JSON.parse(json ?? "");
    const { id, file, text, title, context, others } = edit.snippet;
    const strings = [edit.key, edit.base, edit.text, id, file, text, title, context];
    const isWhole = strings.every((value) => typeof value === "string") && Array.isArray(others);
    return isWhole && Number.isFinite(edit.time) ? edit : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps one document's edits in a browser's storage. What that refuses, or has no room for, is kept in memory. */
export class EditStore {
  private readonly getStorage: () => Storage;
  private readonly prefix: string;
  /** The edits that could not be written. The older texts that they replace stay in storage until one can be. */
  private readonly unwritten = new Map<string, { edit: StoredEdit; replaces: string[] }>();

  /** The storage comes from a function, because a browser that refuses it throws when it is merely named. */
  constructor(getStorage: () => Storage, document: string) {
    this.getStorage = getStorage;
    this.prefix = `${KEY_PREFIX}.${encodeURIComponent(document)}/`;
  }

  /** Lists the edits, oldest first. An entry that cannot be read is skipped, and left as it is. */
  list(): StoredEdit[] {
    const unwritten = [...this.unwritten.values()];
    const outdated = new Set(unwritten.flatMap(({ edit, replaces }) => [edit.key, ...replaces]));
    const written = this.attempt((storage) =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "")
        .filter((name) => name.startsWith(this.prefix))
        .flatMap((name) => parseEdit(storage.getItem(name)) ?? []),
    );
    const current = (written ?? []).filter(({ key }) => !outdated.has(key));
    return [...current, ...unwritten.map(({ edit }) => edit)].sort((one, other) => one.time - other.time);
  }

  isWritten(key: string): boolean {
    return !this.unwritten.has(key);
  }

  /** Stores an edit, and then deletes those with the keys in `replaced`. */
  save(edit: StoredEdit, replaced: string[] = []): void {
    const replaces = [edit.key, ...replaced].flatMap((key) => this.release(key)).filter((key) => key !== edit.key);
    const isWritten = this.attempt((storage) => {
      storage.setItem(this.prefix + edit.key, JSON.stringify(edit));
      return true;
    });
    if (isWritten) this.delete(replaces);
    else this.unwritten.set(edit.key, { edit, replaces });
  }

  /** Stores an edit again, unless another tab has replaced or deleted it. */
  update(edit: StoredEdit): void {
    if (this.list().some(({ key }) => key === edit.key)) this.save(edit);
  }

  delete(keys: string[]): void {
    for (const key of keys.flatMap((each) => this.release(each))) {
      this.attempt((storage) => storage.removeItem(this.prefix + key));
    }
  }

  /** Drops an edit from memory, and returns the keys under which storage holds it or its older texts. */
  private release(key: string): string[] {
    const replaces = this.unwritten.get(key)?.replaces ?? [];
    this.unwritten.delete(key);
    return this.attempt((storage) => storage.getItem(this.prefix + key)) ? [key, ...replaces] : replaces;
  }

  private attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
    try {
      return use(this.getStorage());
    } catch {
      return undefined;
    }
  }
}
