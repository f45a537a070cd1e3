import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Returns the path of the first of these programs that is on the PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const files = names.map((name) => (process.platform === "win32" ? `${name}.exe` : name));
  return files.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Tells `skipIf` whether any of these programs is missing, and prints which. In CI it throws, as no test may skip. */
export function isMissing(...names) {
  const missing = names.filter((name) => !findProgram(name));
  if (missing.length === 0) return false;
  if (process.env.CI) throw new Error(`CI needs ${missing.join(", ")}`);
  console.warn(`Skipping tests that need ${missing.join(", ")}`);
  return true;
}
