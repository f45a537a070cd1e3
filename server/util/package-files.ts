import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function packageFolder(folder: string): string {
  return existsSync(join(folder, "package.json")) || folder === dirname(folder)
    ? folder
    : packageFolder(dirname(folder));
}

const root = packageFolder(dirname(fileURLToPath(import.meta.url)));

/** Returns the path of a file that ships with the product, whether this code runs from `server/` or bundled in `dist/`. */
export function packageFile(...parts: string[]): string {
  return join(root, ...parts);
}
