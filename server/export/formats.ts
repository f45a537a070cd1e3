import type { Deck } from "../deck/deck.ts";
import type { Desk } from "../library/workshop.ts";

export interface Exporting {
  deck: Deck;
  /** Reads the files that the document refers to, and gathers its mistakes. */
  desk: Desk;
  notes?: boolean;
  steps?: boolean;
  handout?: boolean;
  /** The path of a browser, in place of the one that would be found. */
  browser?: string;
  /** For what the result lacks, such as a picture on another site. */
  warn(message: string): void;
}

export type ExportOption = "notes" | "steps" | "handout" | "browser";

interface Format {
  options: ExportOption[];
  load(): Promise<{ default: (exporting: Exporting) => Promise<string | Uint8Array> }>;
}

/** By extension. Each is loaded when it is used. */
export const formats = new Map<string, Format>([
  ["html", { options: ["notes"], load: () => import("./one-file.ts") }],
  ["pdf", { options: ["steps", "handout", "browser"], load: () => import("./pdf.ts") }],
  ["pptx", { options: ["notes"], load: () => import("./pptx/index.ts") }],
]);
