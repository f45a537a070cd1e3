import type { ExportJob, ExportOptions } from "./job.ts";

export interface ExportFormat {
  /** The flags that this format takes. */
  options: (keyof ExportOptions)[];
  /** The result holds the speaker's notes unless `-notes=false` is given. */
  hasNotesByDefault?: boolean;
  load(): Promise<{ default: (job: ExportJob) => Promise<string | Uint8Array> }>;
}

/** Lists the formats of `present export` by extension. Each is loaded only when it is used. */
export const formats = new Map<string, ExportFormat>([
  ["html", { options: ["notes"], load: () => import("./html.ts") }],
  ["pdf", { options: ["steps", "handout", "browser", "no-browser-sandbox"], load: () => import("./pdf.ts") }],
  ["pptx", { options: ["notes"], hasNotesByDefault: true, load: () => import("./pptx/index.ts") }],
]);
