import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { corpusFolder } from "./corpus.ts";

export const RELEASED_COMMIT = "502f13a";

/** Returns the program of the released version, which is built from our own history beside the corpus on first use. */
export function releasedProgram(): string {
  const folder = resolve(corpusFolder(), `.present-${RELEASED_COMMIT}`);
  if (!existsSync(folder)) {
    // An interrupted build must not pass for a finished one.
    const [unfinished, repository] = [`${folder}.part`, fileURLToPath(new URL("../..", import.meta.url))];
    rmSync(unfinished, { recursive: true, force: true });
    mkdirSync(unfinished);
    execFileSync("git", ["archive", "--output", join(unfinished, "source.tar"), RELEASED_COMMIT], { cwd: repository });
    execFileSync("tar", ["-xf", "source.tar"], { cwd: unfinished });
    execFileSync("npm", ["ci", "--silent"], { cwd: unfinished });
    renameSync(unfinished, folder);
  }
  return join(folder, "dist/present.js");
}
