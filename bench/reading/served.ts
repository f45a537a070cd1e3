import { readdirSync } from "node:fs";
import { encodePath } from "../../server/deck/paths.ts";
import { createServer } from "../../server/index.ts";

export interface Tally {
  files: number;
  byStatus: Map<number, number>;
  /** The files with each kind of mistake, once for every time that they make it. */
  byCause: Map<string, string[]>;
}

const diagnostic = /class="diagnostic"[^>]* data-code="([\w-]+)"><span class="place">[^<]*<\/span> ([^<]*)/g;

/** Asks a server for each document of a folder. */
export async function serveAll(folder: string, extension: RegExp): Promise<Tally> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => extension.test(name));
  const tally: Tally = { files: files.length, byStatus: new Map(), byCause: new Map() };
  const app = await createServer({ content: folder, play: false, log: () => {} });
  for (const file of files) {
    const { statusCode, body } = await app.inject(`/${encodePath(file)}`);
    tally.byStatus.set(statusCode, (tally.byStatus.get(statusCode) ?? 0) + 1);
    for (const [, code, message = ""] of body.matchAll(diagnostic)) {
      const cause = `${code}: ${message.trim()}`;
      tally.byCause.set(cause, [...(tally.byCause.get(cause) ?? []), file]);
    }
  }
  await app.close();
  return tally;
}
