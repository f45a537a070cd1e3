import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const relativeImport = /(?:from |import\()"(\.[^"]+)\.[jt]s"/g;

/**
 * Writes `index.d.ts` and the declarations that it leads to. The compiler follows lazy imports too, and so declares
 * the whole server. Its verdict on that is not asked for: a public file that it cannot declare fails here as missing.
 */
export async function writeDeclarations(folder: string): Promise<void> {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  const all = mkdtempSync(join(tmpdir(), "present-types-"));
  try {
    const args = [compiler, "-p", "tsconfig.build.json", "--outDir", all];
    await once(spawn(process.execPath, args, { stdio: "ignore" }), "close");
    const reached = new Set(["index.d.ts"]);
    for (const file of reached) {
      cpSync(join(all, file), join(folder, file));
      for (const [, path] of readFileSync(join(all, file), "utf8").matchAll(relativeImport)) {
        reached.add(join(dirname(file), `${path}.d.ts`));
      }
    }
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}
