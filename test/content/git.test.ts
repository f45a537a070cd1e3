import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { writeBlobFiles } from "../../server/content/git/blob-files.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent, startPresent } from "../support/server.ts";

function createRepository(files) {
  const folder = createTempFolder();
  const env = { ...process.env };
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.test", ...args], { cwd: folder, env });
  const commit = (changed = {}, year = 2020) => {
    env.GIT_COMMITTER_DATE = `${year}-01-01T00:00:00Z`;
    writeFiles(folder, changed);
    git("add", "-A");
    git("commit", "-qm", "Change");
  };
  git("init", "-qb", "main");
  commit(files);
  return { folder, git, commit };
}

/** Serves the branch `main`. In the result, `read` returns a path's text, or the status if the request fails. */
async function serveRepository(folder) {
  const cacheFolder = createTempFolder();
  const server = await startPresent(["-git", "main", "-play=false", folder], {
    env: { ...process.env, XDG_CACHE_HOME: cacheFolder },
  });
  onTestFinished(() => server.stop());
  const read = async (path) => {
    const response = await fetch(`${server.origin}/${path}`);
    return response.ok ? response.text() : response.status;
  };
  return Object.assign(server, { read, cacheFolder });
}

describe.skipIf(isMissing("git"))("-git", () => {
  test("serves what is committed at the ref, follows new commits, and removes its copy on exit", async () => {
    const { folder, git, commit } = createRepository({
      "talks/é a.txt": "one",
      "talks/old/b.txt": "b",
      "talks/.env": "x",
      secret: "x",
    });
    writeFiles(folder, { "talks/é a.txt": "two", "talks/new.txt": "new" });
    const server = await serveRepository(join(folder, "talks"));
    const readFiles = () =>
      Promise.all(["é a.txt", "new.txt", "old/b.txt", "old", ".env", "out", "in"].map(server.read));
    expect(await readFiles()).toEqual(["one", 404, "b", expect.any(String), 404, 404, 404]);

    rmSync(join(folder, "talks/old"), { recursive: true });
    symlinkSync(join(folder, "secret"), join(folder, "talks/out"));
    symlinkSync("new.txt", join(folder, "talks/in"));
    commit({ "talks/old": "now a file" });
    await expect.poll(readFiles).toEqual(["two", "new", 404, "now a file", 404, 404, "new"]);

    git("branch", "-m", "other");
    await expect.poll(() => server.output).toMatch(/no such commit\. Commit \w+ is still served/);
    expect(await server.read("new.txt")).toBe("new");
    await server.stop();
    expect(readdirSync(join(server.cacheFolder, "present")).filter((name) => name !== "code")).toEqual([]);
  });

  test("keeps serving the last commit when the next cannot be checked out, and restores a deleted copy", async () => {
    const { folder, git } = createRepository({ "a.txt": "one", "z.txt": "one" });
    const server = await serveRepository(folder);
    writeFiles(folder, { "a.txt": "two", "z.txt": "two", target: "x".repeat(5000) });
    git("add", "a.txt", "z.txt");
    git("update-index", "--add", "--cacheinfo", `120000,${String(git("hash-object", "-w", "target")).trim()},link`);
    git("commit", "-qm", "A link that is too long");
    await expect.poll(() => server.output).toMatch(/is still served/);
    const readFiles = () => Promise.all(["a.txt", "z.txt"].map(server.read));
    expect(await readFiles()).toEqual(["one", "one"]);

    git("reset", "-q", "--hard", "HEAD~");
    rmSync(join(server.cacheFolder, "present"), { recursive: true });
    await expect.poll(readFiles).toEqual(["one", "one"]);
  });

  test("serves a bare repository, and refuses a ref that is not there", async () => {
    const bare = join(createTempFolder(), "talks.git");
    mkdirSync(bare);
    createRepository({ "a.txt": "a" }).git("clone", "-q", "--bare", ".", bare);
    expect(await (await serveRepository(bare)).read("a.txt")).toBe("a");
    expect(await runPresent(["-git", "mian", bare])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no such commit/),
    });
  });

  test("waits for the first push to an empty repository, and says when that went to another branch", async () => {
    const bare = createTempFolder();
    execFileSync("git", ["init", "-q", "--bare", bare]);
    const server = await serveRepository(bare);
    await expect.poll(() => server.output).toContain("Waiting for the first push");
    expect([await server.read(""), await server.read("-/ready")]).toEqual([
      expect.stringMatching(/nothing here yet. Commit and push/),
      503,
    ]);
    const { git } = createRepository({ "a.md": "# First" });
    git("push", "-q", bare, "main:master");
    await expect.poll(() => server.output).toContain("no such commit (the repository has master). Nothing is served");
    git("push", "-q", bare, "main");
    await expect.poll(() => server.read("")).toContain("First");
    expect(await server.read("-/ready")).toContain("ok");
  });

  test("an undated document has the time of its last commit, in a running server and after a restart", async () => {
    const same = "# Same\n";
    const { folder, git, commit } = createRepository({ "t/é old.md": same, "t/a.md": "# A\n", "t/both.md": "# B\n" });
    const running = await serveRepository(join(folder, "t"));
    const readYears = async ({ read }) => {
      const { items } = JSON.parse(await read("-/feed.json"));
      const nameOf = ({ url }) => decodeURIComponent(url.split("/").at(-1));
      return Object.fromEntries(items.map((item) => [nameOf(item), Number.parseInt(item.date_published, 10)]));
    };
    git("checkout", "-qb", "side");
    commit({ "t/copy.md": same }, 2021);
    git("checkout", "-q", "main");
    commit({ "t/a.md": "# A, again\n" }, 2022);
    git("merge", "-q", "--no-commit", "side");
    commit({ "t/both.md": "# Changed in the merge\n" }, 2023);
    commit({ "a.md": "# Outside the folder\n" }, 2024);
    const years = { "é old.md": 2020, "copy.md": 2021, "a.md": 2022, "both.md": 2023 };
    await expect.poll(() => readYears(running)).toEqual(years);
    expect(await readYears(await serveRepository(join(folder, "t")))).toEqual(years);

    git("reset", "-q", "--hard", "side");
    await expect.poll(() => readYears(running)).toEqual({ ...years, "a.md": 2020, "both.md": 2020 });
  });

  test("a blob is written as it arrives, however it is cut up, and half of one is not kept", async () => {
    const folder = createTempFolder();
    const targets = ["a", "b", "c"].map((blob) => ({ blob, file: join(folder, blob) }));
    async function* output() {
      for (const character of "a blob 0\n\nb blob 3\nx\ny\nc blob 9\nhalf") yield Buffer.from(character);
      expect(readFileSync(join(folder, "c"), "utf8")).toBe("half");
    }
    const written = [];
    const copy = async () => {
      for await (const { file } of writeBlobFiles(output(), targets)) written.push(readFileSync(file, "utf8"));
    };
    await expect(copy()).rejects.toThrow("ended early");
    expect([written, readdirSync(folder)]).toEqual([
      ["", "x\ny"],
      ["a", "b"],
    ]);
  });

  test("no response mixes files from two commits", async () => {
    const names = Array.from({ length: 60 }, (_, index) => `part${index}`);
    const filesOfVersion = (number) => ({
      "a.slide": `# T\n\n## edition${number}\n\n${names.map((name) => `.code ${name}.txt`).join("\n")}\n`,
      "big.txt": `edition${number}\n`.repeat(20_000 * number),
      ...Object.fromEntries(
        names.flatMap((name) => [
          [`${name}.txt`, `edition${number}`],
          [`sub/${name}.md`, `# edition${number}`],
        ]),
      ),
    });
    const { folder, commit } = createRepository(filesOfVersion(1));
    const { read } = await serveRepository(folder);
    for (const number of [2, 3, 4]) {
      commit(filesOfVersion(number));
      const readUntilUpdated = async (path) => {
        for (let seen = []; seen[0] !== `edition${number}`; ) {
          const text = await read(path);
          seen = [...new Set(text.match(/edition\d/g))];
          expect([path, seen.length, /diagnostic/.test(text)]).toEqual([path, 1, false]);
          if (path === "big.txt") expect(text.length).toBe(180_000 * Number(seen[0].at(-1)));
        }
      };
      await Promise.all(["a.slide", "a.slide?view=read", "sub/", "big.txt"].map(readUntilUpdated));
    }
  });
});
