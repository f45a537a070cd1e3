import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Calls `use` with a temporary folder that holds these files, and then removes the folder. */
export async function withTempFolder<Result>(files: Record<string, string>, use: (folder: string) => Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), "present-bench-"));
  try {
    writeFiles(folder, files);
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
