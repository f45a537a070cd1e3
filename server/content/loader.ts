import type { Deck, DeckHead } from "../deck/deck.ts";
import { encodePath, isExternal } from "../deck/paths.ts";
import { parseSiteSettings, SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import { fingerprintOf } from "../util/fingerprint.ts";
import type { JobProgress } from "../util/job-progress.ts";
import type { ContentRoot } from "./content-root.ts";
import { LoadContext } from "./load-context.ts";
import { ParseCache } from "./parse-cache.ts";
import { type LoadedPlugins, loadPlugins } from "./plugins.ts";
import { TrackedFiles } from "./tracked-files.ts";

export interface ContentLoaderOptions {
  /** The paths of plugin modules. */
  plugins?: readonly string[];
  /** In a worker thread, this is told of each file that is read and of how much has been parsed. */
  progress?: JobProgress;
}

/** Loads the documents of one content root, and keeps plugins, headers and recent decks from one job to the next. */
export class ContentLoader {
  private readonly options: ContentLoaderOptions;
  private readonly heads = new ParseCache<DeckHead>({ max: 20_000, maxSize: Number.MAX_SAFE_INTEGER });
  /** A deck takes many times the memory of its source, so only the few that are being worked on are kept. */
  private readonly decks = new ParseCache<Deck>({ max: 8, maxSize: 5 * 1024 * 1024 });
  private plugins: Promise<LoadedPlugins> | undefined;

  constructor(options: ContentLoaderOptions = {}) {
    this.options = options;
  }

  /** Starts a job: reads `present.toml`, and returns the context through which the job loads everything else. */
  async open(root: ContentRoot): Promise<LoadContext> {
    const { heads, decks } = this;
    const { progress } = this.options;
    const files = new TrackedFiles(root, (file) => {
      const fingerprint = fingerprintOf(file);
      progress?.addFile(file, fingerprint);
      return fingerprint;
    });
    const settings = await parseSiteSettings(
      files.isFile(SITE_SETTINGS_FILE) ? files.read(SITE_SETTINGS_FILE) : undefined,
    );
    // The site's stylesheet is named from the root, whichever folder a page is in.
    const { css } = settings.defaults;
    if (css && !isExternal(css)) settings.defaults.css = `/${encodePath(css.replace(/^\.?\//, ""))}`;
    this.plugins ??= loadPlugins(this.options.plugins ?? []);
    const onProgress = progress && ((characters: number) => progress.addCharacters(characters));
    return new LoadContext(files, settings, { plugins: await this.plugins, heads, decks, onProgress });
  }
}
