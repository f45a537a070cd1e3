import type { Chunks } from "../util/chunks.ts";
import type { ExportJob, ExportOptions } from "./job.ts";
import { markPdf, markZip } from "./private-mark.ts";

export interface ExportFormat {
  /** The flags that this format takes. */
  options: (keyof ExportOptions)[];
  /** The result holds the speaker's notes unless `-notes=false` is given. */
  hasNotesByDefault?: boolean;
  /** Marks a result that holds notes or a draft, so that the server withholds it. A page says so by itself. */
  markPrivate?(result: Chunks): Chunks;
  load(): Promise<{ default: (job: ExportJob) => Chunks }>;
}

/** Lists the formats of `present export` by extension. Each is loaded only when it is used. */
export const formats = new Map<string, ExportFormat>([
  ["html", { options: ["notes"], load: () => import("./html.ts") }],
  [
    "pdf",
    {
      options: ["steps", "handout", "browser", "no-browser-sandbox"],
      markPrivate: markPdf,
      load: () => import("./pdf.ts"),
    },
  ],
  [
    "pptx",
    { options: ["notes"], hasNotesByDefault: true, markPrivate: markZip, load: () => import("./pptx/index.ts") },
  ],
]);
