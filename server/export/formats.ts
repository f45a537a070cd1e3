import type { Chunks } from "../util/chunks.ts";
import type { ExportJob, ExportOptions, ExportPart } from "./job.ts";
import { markGroff, markPdf, markPng, markXml, markZip } from "./private-mark.ts";

export interface ExportFormat {
  /** The flags that this format takes. */
  options: (keyof ExportOptions)[];
  /** The result holds the speaker's notes unless `-notes=false` is given. */
  hasNotesByDefault?: boolean;
  /** Marks a result that holds notes or a draft, so that the server withholds it. A page says so by itself. */
  markPrivate?(result: Chunks): Chunks;
  load(): Promise<{ default: (job: ExportJob) => AsyncIterable<ExportPart> | ExportPart[] }>;
}

function asOneFile({ default: write }: { default: (job: ExportJob) => Chunks }) {
  return { default: (job: ExportJob) => [{ suffix: "", chunks: write(job) }] };
}

/** Lists the formats of `present export` by extension. Each is loaded only when it is used. */
export const formats = new Map<string, ExportFormat>([
  ["html", { options: ["notes"], load: () => import("./html.ts").then(asOneFile) }],
  [
    "pdf",
    {
      options: ["steps", "handout", "per-page", "book", "browser", "no-browser-sandbox"],
      markPrivate: markPdf,
      load: () => import("./pdf.ts").then(asOneFile),
    },
  ],
  [
    "png",
    { options: ["steps", "browser", "no-browser-sandbox"], markPrivate: markPng, load: () => import("./png.ts") },
  ],
  [
    "pptx",
    {
      options: ["notes"],
      hasNotesByDefault: true,
      markPrivate: markZip,
      load: () => import("./pptx/index.ts").then(asOneFile),
    },
  ],
  ["mm", { options: [], markPrivate: markGroff, load: () => import("./groff/index.ts").then(asOneFile) }],
  ["xml", { options: ["xinclude"], markPrivate: markXml, load: () => import("./rfc/index.ts").then(asOneFile) }],
]);
