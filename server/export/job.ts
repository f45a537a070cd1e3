import type { Deck } from "../deck/deck.ts";
import type { PageContext } from "../pages/page-context.ts";
import type { Chunks } from "../util/chunks.ts";
import type { SlidesPerPage } from "./paper.ts";

/** The flags of `present export` that only some formats take. */
export interface ExportOptions {
  notes?: boolean;
  steps?: boolean;
  handout?: boolean;
  /** Makes the handout one for the audience, without notes. */
  "per-page"?: SlidesPerPage;
  /** Says whether an article's PDF is a book, whatever its length. */
  book?: boolean;
  /** The path of a browser to use in place of the one that would be found. */
  browser?: string;
  "no-browser-sandbox"?: boolean;
  /** Leaves the references to RFCs and drafts for xml2rfc to fetch. */
  xinclude?: boolean;
}

/** One file of an export. The suffix goes before the extension of the name that the user gave. */
export interface ExportPart {
  suffix: string;
  chunks: Chunks;
}

/** The input of a format's writer. The writer reads files through `content`, and adds its diagnostics there. */
export interface ExportJob extends PageContext, ExportOptions {
  deck: Deck;
  /** Reports something that the result lacks, such as a picture on another site. */
  warn(message: string): void;
  /** Tells the user at once how the export is being made, as when the browser has no sandbox. */
  notify(message: string): void;
}
