import { execFile, spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { promisify } from "node:util";
import { type BlobFile, writeBlobFiles } from "./blob-files.ts";

export interface TreeEntry {
  blob: string;
  isLink: boolean;
  /** The time of the last commit that changed a document, in seconds since 1970. Other files have none. */
  changedAt?: number;
}

/** The operator named this repository, so it need not belong to the server's user. */
const trustFlags = ["-c", "safe.directory=*"];

/** Left to itself, git holds a packed file of up to 512 MB in memory, and maps whole packs. */
const streamingFlags = ["bigFileThreshold=1m", "packedGitWindowSize=8m", "packedGitLimit=32m"].flatMap((setting) => [
  "-c",
  `core.${setting}`,
]);
/** These list the files that each commit changed, whatever the user's configuration says. No path starts with a slash. */
const logArguments =
  "-c diff.relative=false log --no-show-signature --no-renames --root -c --name-only -z --format=/%ct".split(" ");

/** Reads commits through the `git` program. The folder may be bare, a work tree, or a folder within one. */
export class GitRepository {
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  async commitAt(ref: string): Promise<string> {
    return (await this.git("rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`)).trim();
  }

  /** Lists the branches and tags. A repository to which nothing has been pushed has none. */
  async listRefs(): Promise<string[]> {
    return (await this.git("for-each-ref", "--format=%(refname:short)")).split("\n").filter(Boolean);
  }

  isAncestor(earlier: string, commit: string): Promise<boolean> {
    return this.git("merge-base", "--is-ancestor", earlier, commit).then(
      () => true,
      () => false,
    );
  }

  /** Finds when a range of commits last changed each of these files. It reads no more history than that takes. */
  async findChangeTimes(range: string, paths: ReadonlySet<string>): Promise<Map<string, number>> {
    const times = new Map<string, number>();
    if (paths.size === 0) return times;
    const prefix = (await this.git("rev-parse", "--show-prefix")).replace(/\n$/, "");
    let [rest, time] = ["", 0];
    for await (const text of this.stream([...logArguments, range, "--", ...(prefix ? ["."] : [])]).setEncoding(
      "utf8",
    )) {
      const fields = `${rest}${text}`.split("\0");
      rest = fields.pop() ?? "";
      for (const field of fields.map((each) => each.replace(/^\n/, ""))) {
        const path = field.slice(prefix.length);
        if (field.startsWith("/")) time = Number(field.slice(1));
        else if (paths.has(path) && !times.has(path)) times.set(path, time);
      }
      if (times.size === paths.size) break;
    }
    return times;
  }

  /** Lists a commit's files by their paths from the folder. Submodules are left out. */
  async filesAt(commit: string): Promise<Map<string, TreeEntry>> {
    const lines = (await this.git("ls-tree", "-r", "-z", commit)).matchAll(/(\d+) blob (\w+)\t([^\0]+)\0/g);
    return new Map(Array.from(lines, ([, mode, blob = "", path = ""]) => [path, { blob, isLink: mode === "120000" }]));
  }

  /** Copies blobs to files without holding any in memory, and yields each target when it is written. */
  copyBlobs<Target extends BlobFile>(targets: readonly Target[]): AsyncGenerator<Target> {
    const input = targets.map(({ blob }) => `${blob}\n`).join("");
    return writeBlobFiles(this.stream([...streamingFlags, "cat-file", "--batch"], input), targets);
  }

  /** Returns git's output as a stream. Git is stopped when that is closed. */
  private stream(args: string[], input = ""): Readable {
    const child = spawn("git", [...trustFlags, ...args], { cwd: this.folder, stdio: ["pipe", "pipe", "ignore"] });
    child.on("error", () => child.stdout.destroy());
    child.stdin.on("error", () => {}).end(input);
    return child.stdout.on("close", () => child.kill());
  }

  private async git(...args: string[]): Promise<string> {
    try {
      const options = { cwd: this.folder, maxBuffer: 512 * 1024 * 1024, timeout: 60_000 };
      return (await promisify(execFile)("git", [...trustFlags, ...args], options)).stdout;
    } catch (error) {
      const { code, stderr = "" } = error as { code?: unknown; stderr?: string };
      if (code === "ENOENT") throw new Error("git is not installed, or the folder is gone");
      const [cause = ""] = stderr.replace(/^fatal: /, "").split("\n");
      throw new Error(/single revision/.test(cause) ? "there is no such commit" : cause || `git ${args[0]} failed`);
    }
  }
}
