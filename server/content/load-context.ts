import { type Deck, type DeckHead, extensionOf } from "../deck/deck.ts";
import { type Diagnostic, DocumentError } from "../deck/diagnostics.ts";
import type { Code } from "../deck/nodes.ts";
import { findAll } from "../deck/walk.ts";
import { mayBeHiddenImport } from "../parse/dialects/import-signs.ts";
import { type DocumentOptions, parseDocument, parseHead } from "../parse/document.ts";
import { misspeltDraft } from "../parse/header/misplaced-draft.ts";
import { SITE_SETTINGS_FILE, type SiteSettings } from "../parse/site-settings.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import { createRules, Exclusions } from "./exclusions.ts";
import type { ParseCache } from "./parse-cache.ts";
import type { LoadedPlugins } from "./plugins.ts";
import { warnOfPublishedChapters } from "./published-chapters.ts";
import { openToolFiles } from "./tool-files.ts";
import { TrackedFiles } from "./tracked-files.ts";

/** This is enough for any header, and for the first paragraph of a legacy document, which is its summary. */
const HEAD_BYTES = 16 * 1024;
const MAX_FRONT_MATTER_BYTES = 1024 * 1024;

const draftWord = new RegExp(`draft|${misspeltDraft}`, "i");

/** What a `ContentLoader` shares between its jobs. */
interface SharedState {
  plugins: LoadedPlugins;
  heads: ParseCache<DeckHead>;
  decks: ParseCache<Deck>;
  onProgress?(characters: number): void;
}

function readHeadBytes(file: string, files: TrackedFiles): Buffer {
  const start = files.read(file, HEAD_BYTES);
  if (start.length < HEAD_BYTES) return start;
  // Front matter that is cut off would be ignored, and a draft would then be listed.
  const fences = start
    .toString("latin1")
    .replaceAll("\0", "")
    .match(/(?:^\W*?|[\r\n])(?:---|\+\+\+|%{3,})\s*[\r\n]/g);
  // The first sign that a `.md` file with rules in it is a deck may come late.
  if (fences?.length === 1 || (extensionOf(file) === "md" && Number(fences?.length) > 2))
    return files.read(file, MAX_FRONT_MATTER_BYTES);
  // UTF-8 that is cut in the middle of a character would be taken for Windows-1252, so it is cut at a line end.
  const end = start.lastIndexOf("\n");
  return start.includes(0) || end < 0 ? start : start.subarray(0, end + 1);
}

/** Only snippets in these two languages get the modules and the packages that they import. */
function mayImport({ program, language }: Code): boolean {
  const runtime = program !== undefined && findRuntime(language);
  return runtime === "javascript" || runtime === "python";
}

/** Loads documents for one job, such as one page, and collects the files and diagnostics of that job. */
export class LoadContext {
  readonly files: TrackedFiles;
  /** The settings of `present.toml`. */
  readonly settings: SiteSettings;
  /** The diagnostics to print when the job ends. Whatever renders a document adds that document's. */
  readonly diagnostics: Diagnostic[];
  /** A server prints these too, but they are no errors. */
  readonly warnings: Omit<Diagnostic, "code">[] = [];
  readonly exclusions: Exclusions;
  readonly plugins: LoadedPlugins;
  /** Reports work that was done, in characters of text, which extends the job's deadline. */
  readonly onProgress: SharedState["onProgress"];
  private readonly shared: SharedState;
  private readonly realPaths = new Map<string, string>();

  constructor(files: TrackedFiles, settings: SiteSettings, shared: SharedState) {
    this.files = files;
    this.settings = settings;
    this.diagnostics = [...settings.diagnostics];
    this.exclusions = new Exclusions(files, settings.exclude);
    this.plugins = shared.plugins;
    this.onProgress = shared.onProgress;
    this.shared = shared;
  }

  /** Returns a context for one part of this job, which collects only the files of that part. */
  fork(): LoadContext {
    const files = new TrackedFiles(this.files.root, this.files.track);
    files.track(files.root.absolute(SITE_SETTINGS_FILE));
    return new LoadContext(files, this.settings, this.shared);
  }

  /**
   * Returns a document's deck, parsing it only if it has changed. Later jobs get the same object, so do not modify it.
   * Throws a `DocumentError` when the file cannot be read.
   */
  loadDeck(file: string): Promise<Deck> {
    return this.shared.decks.get(file, this.files, async (files) => {
      files.track(files.root.absolute(SITE_SETTINGS_FILE));
      let size = 0;
      const read = (path: string) => {
        const bytes = files.read(path);
        size += bytes.length;
        return bytes;
      };
      const value = await this.parseDeck(file, read, files);
      return { value, size };
    });
  }

  /** Parses a document without keeping it, for work that goes through every document once. */
  async parseDeck(file: string, read: (path: string) => Buffer = this.files.read, files = this.files): Promise<Deck> {
    const { settings, onProgress, plugins } = this;
    const included = new Set<string>();
    let last: { path: string; bytes: Buffer } | undefined;
    const readIncluded = (path: string) => {
      // A talk often shows one file piece by piece.
      if (last?.path !== path) last = { path, bytes: read(path) };
      included.add(path);
      return last.bytes;
    };
    const options = {
      read: readIncluded,
      defaults: settings.defaults,
      onProgress,
      ...this.describeFormat(file, files),
      ...plugins,
    };
    const deck = await parseDocument(read(file), options);
    if (deck.isLong) await warnOfPublishedChapters(deck, included, this);
    const snippets = findAll(deck, "code").filter(mayImport);
    if (snippets.length > 0) {
      (await import("./imported-modules.ts")).attachImportedModules(snippets, deck, files, settings.exclude);
      (await import("./package-places.ts")).placePackages(snippets, deck, files);
    }
    return this.withSiteHeader(deck);
  }

  /** Returns a document's header and its own settings, or undefined when the file cannot be read. */
  async loadHead(file: string): Promise<DeckHead | undefined> {
    this.onProgress?.(HEAD_BYTES / 8);
    try {
      const head = await this.shared.heads.get(file, this.files, async (files) => {
        // The copy keeps the header's strings from holding the whole text in memory.
        const value = structuredClone(await parseHead(readHeadBytes(file, files), this.describeFormat(file, files)));
        return { value, size: 0 };
      });
      return this.withSiteHeader(head);
    } catch (error) {
      if (error instanceof DocumentError) return undefined;
      throw error;
    }
  }

  /** Most documents never mention the word, and then need not be parsed. One that cannot be read is no draft. */
  async isDraft(file: string): Promise<boolean> {
    try {
      const text = readHeadBytes(file, this.files).toString("latin1").replaceAll("\0", "");
      const mayBeDraft =
        draftWord.test(text) || (extensionOf(file) === "md" && mayBeHiddenImport(text, this.describeFormat(file)));
      return mayBeDraft && (await this.loadHead(file))?.settings.draft === true;
    } catch (error) {
      if (error instanceof DocumentError) return false;
      throw error;
    }
  }

  /** Tells whether a document is a Marp, reveal.js or Slidev deck. Its layout is then not ours to change. */
  async hasDialect(file: string): Promise<boolean> {
    return extensionOf(file) === "md" && (await this.loadDeck(file)).dialect !== undefined;
  }

  /** Says whether a document is kept out of the library, under this path or under the one that a link leads to. */
  isExcluded(file: string): boolean {
    const realPath = this.realPaths.get(file) ?? this.files.root.find(file)?.realPath ?? file;
    this.realPaths.set(file, realPath);
    return Boolean(this.exclusions.ofFile(file) ?? this.exclusions.ofFile(realPath));
  }

  /** Returns the options by which the parser tells whether a `.md` file is another tool's deck. */
  describeFormat(file: string, files = this.files): DocumentOptions {
    const describeFormat = (other: string) => this.describeFormat(other, files);
    if (extensionOf(file) !== "md") return { file, describeFormat };
    files.track(files.root.absolute(SITE_SETTINGS_FILE));
    const format = this.settings.formats.findLast(([pattern]) => createRules(pattern).ignores(file))?.[1];
    const isExcluded = (path: string) => this.isExcluded(path);
    return { file, format, toolFiles: openToolFiles(files), isExcluded, describeFormat };
  }

  /** Gives a document that names no authors or no tags those of `present.toml`. */
  private withSiteHeader<Head extends DeckHead>(head: Head): Head {
    const { authors, tags } = head.header;
    const site = this.settings.header;
    const header = { ...head.header, authors: authors[0] ? authors : site.authors, tags: tags[0] ? tags : site.tags };
    return { ...head, header };
  }
}
