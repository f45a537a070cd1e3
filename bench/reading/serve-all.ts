import { readdirSync } from "node:fs";
import { encodePath } from "../../server/deck/paths.ts";
import { createServer } from "../../server/index.ts";

export interface ServingCounts {
  files: number;
  byStatus: Map<number, number>;
  /** Maps each diagnostic to the files that have it. A file is listed once for each occurrence. */
  byDiagnostic: Map<string, string[]>;
}

const diagnosticPattern = /class="diagnostic"[^>]* data-code="([\w-]+)"><span class="place">[^<]*<\/span> ([^<]*)/g;

/** Lists the errors that a page shows. */
export function findDiagnostics(page: string): string[] {
  return Array.from(page.matchAll(diagnosticPattern), ([, code, message = ""]) => `${code}: ${message.trim()}`);
}

/** Requests each document of a folder, and counts the statuses and the diagnostics. */
export async function serveAll(folder: string, extension: RegExp): Promise<ServingCounts> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => extension.test(name));
  const counts: ServingCounts = { files: files.length, byStatus: new Map(), byDiagnostic: new Map() };
  const app = await createServer({ content: folder, play: false, log: () => {} });
  for (const file of files) {
    const { statusCode, body } = await app.inject(`/${encodePath(file)}`);
    counts.byStatus.set(statusCode, (counts.byStatus.get(statusCode) ?? 0) + 1);
    for (const diagnostic of findDiagnostics(body)) {
      counts.byDiagnostic.set(diagnostic, [...(counts.byDiagnostic.get(diagnostic) ?? []), file]);
    }
  }
  await app.close();
  return counts;
}
