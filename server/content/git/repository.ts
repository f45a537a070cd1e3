import { execFile, spawn } from "node:child_process";
import { promisify } from "node:util";

export interface TreeEntry {
  blob: string;
  isLink: boolean;
}

/** The operator named this repository, so it need not belong to the server's user. */
const trustFlags = ["-c", "safe.directory=*"];

/** Reads commits through the `git` program. The folder may be bare, a work tree, or a folder within one. */
export class GitRepository {
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  async commitAt(ref: string): Promise<string> {
    return (await this.git("rev-parse", "--verify", "--end-of-options", `${ref}^{commit}`)).trim();
  }

  async timeOf(commit: string): Promise<Date> {
    return new Date(
      1000 * Number(/^committer .* (\d+) \S+$/m.exec(await this.git("cat-file", "commit", commit))?.[1] ?? 0),
    );
  }

  /** Lists a commit's files by their paths from the folder. Submodules are left out. */
  async filesAt(commit: string): Promise<Map<string, TreeEntry>> {
    const lines = (await this.git("ls-tree", "-r", "-z", commit)).matchAll(/(\d+) blob (\w+)\t([^\0]+)\0/g);
    return new Map(Array.from(lines, ([, mode, blob = "", path = ""]) => [path, { blob, isLink: mode === "120000" }]));
  }

  /** Yields the content of each blob, in order. */
  async *readBlobs(blobs: readonly string[]): AsyncGenerator<Buffer> {
    const child = spawn("git", [...trustFlags, "cat-file", "--batch"], {
      cwd: this.folder,
      stdio: ["pipe", "pipe", "ignore"],
    });
    child.on("error", () => child.stdout.destroy());
    child.stdin.on("error", () => {}).end(blobs.map((blob) => `${blob}\n`).join(""));
    let [chunks, bufferedBytes, neededBytes, count] = [[] as Buffer[], 0, 1, 0];
    for await (const chunk of child.stdout) {
      chunks.push(chunk);
      bufferedBytes += chunk.length;
      if (bufferedBytes < neededBytes) continue;
      // Git sends each blob as a line that ends in the size, then the bytes, and then a line end.
      let rest = Buffer.concat(chunks);
      for (let start = rest.indexOf(10) + 1; start > 0; start = rest.indexOf(10) + 1) {
        neededBytes = start + Number(rest.toString("latin1", 0, start).split(" ")[2]) + 1;
        if (Number.isNaN(neededBytes)) throw new Error(`The repository lacks the object ${blobs[count]}`);
        if (rest.length < neededBytes) break;
        yield rest.subarray(start, neededBytes - 1);
        [rest, neededBytes, count] = [rest.subarray(neededBytes), 1, count + 1];
      }
      [chunks, bufferedBytes] = [[rest], rest.length];
    }
    if (count < blobs.length) throw new Error("git cat-file ended early");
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
