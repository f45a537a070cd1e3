import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** For `skipIf`: says which program is missing. In CI nothing may skip, so there it throws. */
export function lacks(...names) {
  const missing = names.filter((name) => !findProgram(name));
  if (missing.length === 0) return false;
  if (process.env.CI) throw new Error(`CI needs ${missing.join(", ")}`);
  console.warn(`Skipping tests that need ${missing.join(", ")}`);
  return true;
}
