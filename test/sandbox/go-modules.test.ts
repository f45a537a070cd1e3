import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { go, runIn, sandboxWith } from "./support.ts";

const modules = {
  "example.com/Greet": {
    "go.mod": "module example.com/Greet\ngo 1.21\nrequire example.com/word v1.0.0\n",
    "greet.go": 'package greet\nimport "example.com/word"\nconst Text = "hello " + word.Text\n',
  },
  "example.com/word": {
    "go.mod": "module example.com/word\ngo 1.21\n",
    "word.go": 'package word\nconst Text = "world"\n',
  },
};
const greeting = go("print(greet.Text)", "example.com/Greet");

/** Creates an empty module cache, and a file-based proxy that has the modules above. */
function createModuleProxy() {
  const root = createTempFolder();
  for (const [path, files] of Object.entries(modules)) {
    const versions = join(root, "proxy", path.replace("G", "!g"), "@v");
    writeFiles(versions, { list: "v1.0.0\n", "v1.0.0.info": '{"Version":"v1.0.0"}', "v1.0.0.mod": files["go.mod"] });
    writeFiles(join(root, "source", `${path}@v1.0.0`), files);
    const names = Object.keys(files).map((name) => `${path}@v1.0.0/${name}`);
    const zip = "import sys, zipfile\nwith zipfile.ZipFile(sys.argv[1], 'w') as z: [z.write(n) for n in sys.argv[2:]]";
    execFileSync("python3", ["-c", zip, join(versions, "v1.0.0.zip"), ...names], { cwd: join(root, "source") });
  }
  mkdirSync(join(root, "tmp"));
  const environment = { ...process.env, GOMODCACHE: join(root, "modules") };
  const proxy = { GOPROXY: `file://${root}/proxy`, GOSUMDB: "off", GOFLAGS: "-modcacherw", TMPDIR: join(root, "tmp") };
  const shell = (command, cwd) =>
    execFileSync("sh", ["-c", command], { cwd, env: { ...environment, ...proxy }, stdio: "pipe" });
  return { root, environment, shell };
}

describe.skipIf(isMissing("bwrap", "go", "python3")).each(["bubblewrap", "wasm", "none"])("under %s", (backend) => {
  test("a missing module gets the command that downloads it, and then runs from the module cache", async () => {
    const { root, environment, shell } = createModuleProxy();
    const sandbox = sandboxWith(backend, { environment });
    const { end } = await runIn(sandbox, greeting);
    expect(end).toMatchObject({ outcome: "build-failed", hint: expect.stringContaining("go get example.com/Greet") });
    shell(end.hint.split("run: ")[1], root);

    const cached = () => readdirSync(environment.GOMODCACHE, { recursive: true });
    const before = cached();
    expect((await runIn(sandbox, greeting)).stderr).toBe("hello world");
    const pinned = `${greeting.body}-- go.mod --\nmodule m\ngo 1.21\nrequire example.com/Greet v1.0.0\n`;
    expect((await runIn(sandbox, { body: pinned })).stderr).toBe("hello world");
    if (backend === "bubblewrap") expect(cached()).toEqual(before);
  });

  test("modules vendored beside the snippet are used, and a change to them is seen", async () => {
    const { root, shell } = createModuleProxy();
    const snippet = join(root, "talk");
    writeFiles(snippet, { "main.go": greeting.body, "go.mod": "module talk\ngo 1.21\n" });
    shell("go mod tidy && go mod vendor", snippet);
    const sandbox = sandboxWith(backend);
    const program = { ...greeting, folders: { snippet } };
    expect((await runIn(sandbox, program)).stderr).toBe("hello world");
    writeFiles(snippet, { "vendor/example.com/word/word.go": 'package word\nconst Text = "again"\n' });
    expect((await runIn(sandbox, program)).stderr).toBe("hello again");
  });
});

test.skipIf(isMissing("bwrap", "go", "python3"))("a hosted server exposes none of the machine's modules", async () => {
  const { environment, shell } = createModuleProxy();
  shell("go mod init scratch && go get example.com/Greet", createTempFolder());
  const { end } = await runIn(sandboxWith("bubblewrap", { environment, hosted: true }), greeting);
  expect(end).toMatchObject({ outcome: "build-failed", hint: "This server has only Go's standard library." });
});
