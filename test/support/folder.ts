import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";

/** Writes each entry of `files`, a map from relative paths to contents, and creates the folders that it needs. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** Creates a folder with these files, and returns its path. The folder is removed when the test ends. */
export function createTempFolder(files = {}) {
  const root = realpathSync.native(mkdtempSync(join(tmpdir(), "present-test-")));
  // A program that the test ran may still be writing there, as Go's telemetry does in its home folder.
  onTestFinished(() => vi.waitFor(() => rmSync(root, { recursive: true, force: true }), { timeout: 10_000 }));
  writeFiles(root, files);
  return root;
}
