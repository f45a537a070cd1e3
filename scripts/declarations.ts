import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const importPattern = /(?:from |import\()"([^"]+)"/g;

/**
 * Writes `index.d.ts` and the declarations that it imports, and returns their imports of packages and of Node's modules.
 *
 * The compiler follows lazy imports too, so it declares the whole server and may complain of private files. Its exit
 * status is therefore ignored. If it cannot declare a public file, copying that file fails.
 */
export async function writeDeclarations(folder: string): Promise<string[]> {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
  const all = mkdtempSync(join(tmpdir(), "present-types-"));
  try {
    const args = [compiler, "-p", "tsconfig.build.json", "--outDir", all];
    await once(spawn(process.execPath, args, { stdio: "ignore" }), "close");
    const reached = new Set(["index.d.ts"]);
    const packageImports: string[] = [];
    for (const file of reached) {
      cpSync(join(all, file), join(folder, file));
      for (const [, path = ""] of readFileSync(join(all, file), "utf8").matchAll(importPattern)) {
        if (path.startsWith(".")) reached.add(join(dirname(file), path.replace(/\.[jt]s$/, ".d.ts")));
        else packageImports.push(path);
      }
    }
    return packageImports;
  } finally {
    rmSync(all, { recursive: true, force: true });
  }
}
