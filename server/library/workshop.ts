import { basename } from "node:path";
import { LRUCache } from "lru-cache";
import type { Deck, DeckHead } from "../deck/deck.ts";
import { type Diagnostic, DocumentError } from "../deck/diagnostics.ts";
import { encodePath, isExternal } from "../deck/paths.ts";
import { parseDocument, parseHead } from "../parse/document.ts";
import { parseSiteSettings, SITE_SETTINGS_FILE, type SiteSettings } from "../parse/site-settings.ts";
import type { Site } from "../render/views.ts";
import { ContentRoot } from "./content-root.ts";
import type { LibraryOptions } from "./options.ts";
import { type Extensions, loadPlugins } from "./plugin-modules.ts";
import { isCurrent } from "./stamps.ts";
import { builtInTemplates, loadViews, type Templates } from "./templates.ts";
import { TrackedFiles } from "./tracked-files.ts";

/** Enough for any header, and for the first paragraph of a legacy document. */
const HEAD_BYTES = 16 * 1024;
const LONGEST_FRONT_MATTER = 1024 * 1024;

/** What lasts from one job to the next. */
export class Workshop {
  readonly options: LibraryOptions;
  readonly heads = new LRUCache<string, { stamp: string; head: DeckHead }>({ max: 20_000 });
  /** Hears how many characters have been parsed, each time that more have. */
  onProgress: ((characters: number) => void) | undefined;
  private builtIn: Promise<Templates> | undefined;
  private plugins: Promise<Extensions> | undefined;

  constructor(options: LibraryOptions) {
    this.options = options;
  }

  get templates(): Promise<Templates> {
    this.builtIn ??= builtInTemplates();
    return this.builtIn;
  }

  async open(root = new ContentRoot(this.options.folder)): Promise<Desk> {
    this.plugins ??= loadPlugins(this.options.plugins);
    const files = new TrackedFiles(root);
    const settings = await parseSiteSettings(
      files.find(SITE_SETTINGS_FILE)?.stats.isFile() ? files.read(SITE_SETTINGS_FILE) : undefined,
    );
    const { css } = settings.defaults;
    if (css && !isExternal(css)) settings.defaults.css = this.options.rootUrl + encodePath(css.replace(/^\.?\//, ""));
    return new Desk(this, files, settings, await this.plugins);
  }
}

/** What one job works with. */
export class Desk {
  readonly files: TrackedFiles;
  readonly settings: SiteSettings;
  /** To be told to the terminal. */
  readonly diagnostics: Diagnostic[];
  private readonly workshop: Workshop;
  private readonly extensions: Extensions;

  constructor(workshop: Workshop, files: TrackedFiles, settings: SiteSettings, extensions: Extensions) {
    this.workshop = workshop;
    this.files = files;
    this.settings = settings;
    this.extensions = extensions;
    this.diagnostics = [...settings.diagnostics];
  }

  get options(): LibraryOptions {
    return this.workshop.options;
  }

  get onProgress(): Workshop["onProgress"] {
    return this.workshop.onProgress;
  }

  async site(): Promise<Site> {
    const { rootUrl: root, base, play, folder, origin, hasAccounts } = this.options;
    const { title = basename(folder) || "Talks", defaults } = this.settings;
    return {
      root,
      title,
      play,
      origin,
      hasAccounts,
      clean: await this.cleaner(),
      theme: defaults.theme,
      css: defaults.css,
      views: await loadViews(await this.workshop.templates, base, this.files.track),
    };
  }

  async cleaner(): Promise<Site["clean"]> {
    return this.options.sanitises ? (await import("../render/sanitise.ts")).sanitise : (html) => html;
  }

  /** Throws a `Mistake` when the file cannot be read. */
  async deck(file: string): Promise<Deck> {
    const { onProgress } = this;
    const options = { file, read: this.files.read, defaults: this.settings.defaults, onProgress, ...this.extensions };
    return this.withSiteHeader(await parseDocument(this.files.read(file), options));
  }

  /** Undefined when the file cannot be read. Of the site's settings, only those of the header apply. */
  async head(file: string): Promise<DeckHead | undefined> {
    this.onProgress?.(HEAD_BYTES / 8);
    const absolute = this.files.root.absolute(file);
    const stamp = this.files.track(absolute);
    const known = this.workshop.heads.get(file);
    if (known && isCurrent(absolute, known.stamp)) return this.withSiteHeader(known.head);
    try {
      // Cloned, so that its strings do not keep the whole text alive.
      const head = structuredClone(await parseHead(this.readStart(file), { file }));
      this.workshop.heads.set(file, { stamp, head });
      return this.withSiteHeader(head);
    } catch (error) {
      if (error instanceof DocumentError) return undefined;
      throw error;
    }
  }

  private readStart(file: string): Buffer {
    const start = this.files.read(file, HEAD_BYTES);
    if (start.length < HEAD_BYTES) return start;
    // Front matter that is cut off would not be read, and with it `draft`.
    const fences = start
      .toString("latin1")
      .replaceAll("\0", "")
      .match(/(?:^\W*?|[\r\n])(?:---|\+\+\+|%%%)\s*[\r\n]/g);
    const bytes = fences?.length === 1 ? this.files.read(file, LONGEST_FRONT_MATTER) : start;
    // Cut within a character, UTF-8 would be taken for Windows-1252.
    const end = bytes.lastIndexOf("\n");
    return bytes.includes(0) || end < 0 || bytes !== start ? bytes : bytes.subarray(0, end + 1);
  }

  private withSiteHeader<Head extends DeckHead>(head: Head): Head {
    const { authors, tags } = head.header;
    const site = this.settings.header;
    const header = { ...head.header, authors: authors[0] ? authors : site.authors, tags: tags[0] ? tags : site.tags };
    return { ...head, header };
  }
}
