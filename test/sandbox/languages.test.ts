import { chmodSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createSandbox } from "../../server/sandbox/index.ts";
import { readLanguagesFile } from "../../server/sandbox/languages/file.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { c, js, languagesFile, runIn, sandboxWith } from "./support.ts";

const greetings = [
  ["js", "node", 'console.log("hi"); console.error("oh"); process.exitCode = 3'],
  ["ts", "node", 'enum E { hi }\nconsole.log(E[0] as string); console.error("oh"); process.exitCode = 3'],
  ["py", "python3", 'import sys, ssl\nprint("hi"); print("oh", file=sys.stderr); sys.exit(3)'],
  ["sh", "sh", "echo hi; echo oh >&2; exit 3"],
  ["c", "cc", '#include <stdio.h>\nint main(void) { puts("hi"); fputs("oh\\n", stderr); return 3; }'],
  ["cpp", "c++", '#include <iostream>\nint main() { std::cout << "hi\\n"; std::cerr << "oh\\n"; return 3; }'],
  ["rs", "rustc", '#![allow(unused)]\nfn main() { println!("hi"); eprintln!("oh"); std::process::exit(3) }'],
];

describe.each([...(isMissing("bwrap") ? [] : ["bubblewrap"]), "none", "wasm"])("%s", (backend) => {
  for (const [lang, tool, body] of greetings.filter(([, tool]) => backend !== "wasm" || tool === "node")) {
    test.skipIf(isMissing(tool))(`runs .${lang}`, async () => {
      expect(await runIn(sandboxWith(backend), { lang, body })).toMatchObject({
        stdout: "hi\n",
        stderr: "oh\n",
        end: { outcome: "exited", status: 3, message: "exit status 3" },
      });
    });
  }

  test("TypeScript's errors name the snippet's file and line", async () => {
    const sandbox = sandboxWith(backend);
    const broken = await runIn(sandbox, { lang: "ts", name: "demo.ts", body: "type A = 1;\nlet = = 2" });
    expect(broken).toMatchObject({ stderr: expect.stringMatching(/^demo.ts:2:/), end: { outcome: "build-failed" } });
    const body = "type A = 1;\nexport const a = await 1;\nthrow new Error('no')";
    expect((await runIn(sandbox, { lang: "ts", name: "demo.ts", body })).stderr).toMatch(/demo\.[jt]s:3/);
  });
});

describe.skipIf(isMissing("bwrap"))("under bubblewrap", () => {
  test("a #! line chooses the interpreter", async () => {
    const sandbox = sandboxWith("bubblewrap");
    expect((await runIn(sandbox, { body: "#!/usr/bin/env node\nconsole.log(1)" })).stdout).toBe("1\n");
    expect((await runIn(sandbox, { body: "#!/usr/bin/awk -f\n{ print $2 }" }, "a b\n")).stdout).toBe("b\n");
    expect((await runIn(sandbox, { body: "#!/bin/no-such-thing\n" })).end.outcome).toBe("unavailable");
  });

  test("a program that cannot run gets advice", async () => {
    const row = {
      name: "Zed",
      extensions: ["zed"],
      tools: ["no-such-zed"],
      run: ["{tool}"],
      install: "the zed package",
    };
    const sandbox = sandboxWith("bubblewrap", { languagesFile: languagesFile([row]) });
    expect((await runIn(sandbox, { lang: "zed", body: "" })).end.message).toContain("Install the zed package");
    expect((await runIn(sandbox, { lang: "cob", body: "" })).end.message).toContain("-languages FILE");
    expect((await runIn(sandbox, js(" ".repeat(2 ** 20 + 1)))).end.outcome).toBe("invalid");
  });

  test("a script that calls a program outside the system's folders is told how to get it", async () => {
    const folder = createTempFolder({ "bin/zed": "#!/bin/sh\necho zed" });
    chmodSync(join(folder, "bin/zed"), 0o755);
    const environment = { ...process.env, PATH: `${folder}/bin:${process.env.PATH}` };
    const program = { lang: "sh", body: "zed" };
    expect((await runIn(sandboxWith("bubblewrap", { environment }), program)).end.hint).toContain('"helpers"');
    const row = { name: "Shell", extensions: ["sh"], tools: ["sh"], helpers: ["zed"], run: ["{tool}", "{file}"] };
    const sandbox = sandboxWith("bubblewrap", { environment, languagesFile: languagesFile([row]) });
    expect((await runIn(sandbox, program)).stdout).toBe("zed\n");
  });

  test("a languages file adds a language with a build", async () => {
    const build = ["{tool}", "-r", "-o", "{program}", "{file}"];
    const row = { name: "Sorted", extensions: ["srt"], tools: ["sort"], build, run: ["cat", "{program}"] };
    const sandbox = sandboxWith("bubblewrap", { languagesFile: languagesFile([row]) });
    expect((await runIn(sandbox, { lang: "srt", body: "a\nb\n" })).stdout).toBe("b\na\n");
  });

  test("a toolchain behind a version manager's shim is mounted without the rest of the home folder", async () => {
    const version = ".pyenv/versions/1.0";
    const programs = {
      ".pyenv/shims/zed": "#!/bin/sh\nexit 9",
      ".pyenv/bin/pyenv": `#!/bin/sh\necho "$HOME/${version}/bin/$2"`,
      [`${version}/bin/zed`]: '#!/bin/sh\nexec /bin/sh "$@"',
    };
    const tokens = { [`${version}/etc/token`]: "token", ".pyenv/token": "token", ".cargo/credentials.toml": "token" };
    const HOME = createTempFolder({ ...programs, ...tokens, [`${version}/lib/library`]: "library" });
    for (const name of Object.keys(programs)) chmodSync(join(HOME, name), 0o755);
    const sandbox = sandboxWith("bubblewrap", {
      environment: { HOME, PATH: process.env.PATH.replace(/[^:]*pyenv[^:]*/g, "") },
      languagesFile: languagesFile([{ name: "Zed", extensions: ["zed"], tools: ["zed"], run: ["{tool}", "{file}"] }]),
    });
    const { stdout } = await runIn(sandbox, { lang: "zed", body: `cd ${HOME}; find . -type f | sort` });
    expect(stdout).toBe(`./${version}/bin/zed\n./${version}/lib/library\n`);
  });

  test.skipIf(isMissing("cc"))("a prebuilt program starts without a build, and only under bubblewrap", async () => {
    const program = c("int main(void) { return 7; }");
    const [confined, unconfined] = [sandboxWith("bubblewrap"), sandboxWith("none")];
    for (const sandbox of [confined, unconfined])
      await sandbox.prebuild([c("broken"), { lang: "?", body: "" }, program]);
    expect(await runIn(confined, program)).toMatchObject({ kinds: ["started", "end"], end: { status: 7 } });
    expect((await runIn(confined, c(program.body.replace("7", "8")))).end.status).toBe(8);
    expect((await runIn(confined, c("broken"))).stderr).toContain("prog.c:1");
    expect((await runIn(unconfined, program)).kinds).toContain("building");
  });
});

const row = { name: "Zed", extensions: ["zed"], tools: ["zed"], run: ["{tool}", "{file}"] };
test.each([
  [[row], 2, '"version" must be 1'],
  [[{ ...row, run: undefined }], 1, 'languages[0] lacks "run"'],
  [[{ ...row, run: ["{source}"] }], 1, "placeholders"],
  [[{ ...row, run: ["{program}"] }], 1, 'needs a "build"'],
  [[row, { ...row, tool: "zed" }], 1, 'languages[1] has "tool"'],
  [[{ ...row, reads: ["lib"] }], 1, "absolute paths"],
])("an error in a languages file stops start-up: %#", (rows, version, words) => {
  expect(() => createSandbox({ languagesFile: languagesFile(rows, version) })).toThrow(words);
});

const readSaved = (content) =>
  readLanguagesFile(join(createTempFolder({ "languages.json": content }), "languages.json"));

test.each(["utf8", "utf16le"] as const)("a languages file may be %s with a byte order mark", (encoding) => {
  const text = `\uFEFF${JSON.stringify({ version: 1, languages: [row] })}\r\n`;
  expect(readSaved(Buffer.from(text, encoding))).toEqual([row]);
});

test.each([
  ['{\n"version": 1,\n}', /line 3: .* no comma after a last item/],
  ["// Ours\n{}", /no comments/],
  ["\n", /the file is empty/],
])("a languages file that is not JSON says why: %j", (text, words) => {
  expect(() => readSaved(text)).toThrow(words);
});
