import { create } from "../dom.ts";

export function saveFile(name: string, content: string | Uint8Array): void {
  const url = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  create("a", { href: url, download: name }).click();
  // Safari reads the file only after the user has agreed to the download.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Saves a ZIP archive. The keys are paths in it. */
export async function saveArchive(name: string, files: Map<string, string>): Promise<void> {
  const { createZip } = await import("./zip.ts");
  saveFile(name, createZip(files));
}
