import { existsSync, realpathSync } from "node:fs";
import { isUnpublished } from "../content/drafts.ts";
import { isServedFrom } from "../content/names.ts";
import type { Deck } from "../deck/deck.ts";
import { listLinks } from "../deck/links.ts";
import { folderOf, linkedPath } from "../deck/paths.ts";
import { slidesOf } from "../deck/slides.ts";
import { OptionsError } from "../util/errors.ts";
import { replaceFileWithChunks } from "../util/write-file.ts";
import type { ExportFormat } from "./formats.ts";
import type { ExportJob } from "./job.ts";

/** Lists the links to other files of the site, which an exported file cannot follow. */
function findLocalLinks(deck: Deck): string[] {
  const isOtherFile = (url: string) => (linkedPath(deck.file, url) ?? deck.file) !== deck.file && !url.startsWith("/");
  return listLinks(deck).flatMap(({ kind, url }) => (kind === "link" && isOtherFile(url) ? url : []));
}

/** Throws if the output is a file that the document uses. `talk.html` is a natural name for both. */
function refuseToOverwriteInput(out: string, { deck, content: { files } }: ExportJob): void {
  if (!existsSync(out)) return;
  const embedded = listLinks(deck).flatMap(({ kind, url }) =>
    kind === "link" ? [] : (linkedPath(deck.file, url) ?? []),
  );
  const inputs = [...files.fingerprints.keys(), ...embedded.map((path) => files.root.absolute(path))];
  if (inputs.some((file) => existsSync(file) && realpathSync(file) === realpathSync(out))) {
    throw new OptionsError(`${out} is a part of the document, and would be lost. Give -o another name.`);
  }
}

/**
 * Writes a document to the file `out`, or to files that are named after it. Returns their names, and a notice when they
 * hold something private and are among the content.
 */
export async function exportDocument(job: ExportJob, format: ExportFormat, out: string) {
  const { deck, content, notes = format.hasNotesByDefault, handout, warn } = job;
  for (const url of findLocalLinks(deck)) warn(`The link to ${url} leads nowhere in an export.`);
  const { default: write } = await format.load();
  const includesNotes =
    ((handout && !job["per-page"]) || notes) && slidesOf(deck).some((slide) => slide.notes.length > 0);
  const secret = isUnpublished(deck, content) ? "a draft" : includesNotes && "the notes";
  const files: string[] = [];
  for await (const { suffix, chunks } of write(job)) {
    const file = out.replace(/\.\w+$/, `${suffix}$&`);
    refuseToOverwriteInput(file, job);
    await replaceFileWithChunks(file, (secret && format.markPrivate?.(chunks)) || chunks);
    files.push(file);
  }
  if (!secret || !isServedFrom(content.files.root.absolute(folderOf(deck.file)), files[0] ?? out)) return { files };
  const subject = files.length > 1 ? "Each picture" : files[0];
  const notice = `Notice: ${subject} holds ${secret}, so viewers of the server do not get it, and present build leaves it out.`;
  return { files, notice };
}
