// The library is not loaded on demand, since work must be downloadable after the server has gone.
import { strToU8, zipSync } from "fflate";
import { create } from "../dom.ts";

export function saveFile(name: string, content: string | Uint8Array): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  create("a", { href: url, download: name }).click();
  // Safari reads the file only after the user has agreed to the download.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Saves a ZIP archive. The keys are paths in it. */
export function saveArchive(name: string, files: Map<string, string>): void {
  saveFile(name, zipSync(Object.fromEntries(Array.from(files, ([path, text]) => [path, strToU8(text)]))));
}
