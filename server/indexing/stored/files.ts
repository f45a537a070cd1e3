// A stored file is known by its fingerprint, which is quick to compare, and by its content, which outlasts a checkout.
import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { MAX_FILE_BYTES } from "../../content/content-root.ts";
import { isPrivateName } from "../../content/names.ts";
import { fingerprintOf, isSameFingerprint } from "../../util/fingerprint.ts";
import { readChunks } from "../../util/read-file.ts";
import type { FileState, FileTable } from "../file-table.ts";

/** The path is from the root, so that it holds for another copy of the content. */
export type StoredFileState = [
  path: string,
  fingerprint: string,
  link: string | undefined,
  isRead: boolean,
  digest: string,
];

function listEntries(folder: string): string {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isPrivateName(name));
  return JSON.stringify(entries.map((entry) => [entry.name, entry.isFile(), entry.isDirectory()]).sort());
}

/** Of a file that was only looked for, such as a video, only the size counts. Returns undefined if it cannot tell. */
function digestOf({ file, fingerprint, isRead }: FileState): string | undefined {
  if (fingerprint === "missing") return fingerprint;
  try {
    const [stats, hash] = [statSync(file), createHash("sha256")];
    if (stats.isDirectory()) hash.update("folder").update(listEntries(file));
    else if (!stats.isFile()) return undefined;
    else if (!isRead) return `${stats.size} bytes`;
    else if (stats.size > MAX_FILE_BYTES) return undefined;
    else for (const chunk of readChunks(file, 0, stats.size)) hash.update(chunk);
    return hash.digest().toString("base64", 0, 18);
  } catch {
    return undefined;
  }
}

export function storeFile(state: FileState, root: string): StoredFileState {
  const { file, fingerprint, link, isRead } = state;
  if (state.digest === undefined) {
    const digest = digestOf(state);
    // The digest is that of what was parsed only if the file has not changed until now.
    if (isSameFingerprint(fingerprint, fingerprintOf(file))) state.digest = digest;
  }
  return [relative(root, file), fingerprint, link, isRead, state.digest ?? ""];
}

/** Returns the file's present state, or undefined if what was made from the stored one may be out of date. */
export function restoreFile(stored: StoredFileState, root: string, table: FileTable): FileState | undefined {
  const [path, fingerprint, link, isRead, digest] = stored;
  const file = join(root, path);
  const state = table.adopt(file, fingerprintOf(file), isRead);
  if (state.link !== link) return undefined;
  if (!isSameFingerprint(fingerprint, state.fingerprint) && digestOf(state) !== digest) return undefined;
  state.digest = digest || undefined;
  return state;
}
