import { closeSync, existsSync, openSync, readdirSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { isMissing } from "../support/programs.ts";
import {
  bubblewrapUsers,
  c,
  go,
  js,
  publicFolderWith,
  runIn,
  sandboxWith,
  sh,
  startHostServer,
  startServerProcess,
} from "./support.ts";

const secret = "swordfish";
const secretFile = () => `${publicFolderWith({ "secret.txt": secret })}/secret.txt`;
const fetchFrom = (port) => js(`fetch("http://127.0.0.1:${port}").then((reply) => reply.text()).then(console.log)`);
const includeFile = (path) =>
  c(`#include <stdio.h>
    __asm__(".data\\ntext: .incbin \\"${path}\\"\\n.byte 0\\n.text");
    extern char text[];
    int main(void) { puts(text); }`);

describe.skipIf(isMissing("bwrap", "cc")).each(bubblewrapUsers)("bubblewrap, started by %s", (_user, start) => {
  test("a file outside can be neither read nor written, nor built into a program", async () => {
    const sandbox = start();
    const read = await runIn(sandbox, sh(`cat ${secretFile()}`));
    expect(read).toMatchObject({ stdout: "", end: { status: 1, hint: expect.stringContaining("-play-files") } });

    const folder = publicFolderWith();
    await runIn(sandbox, sh(`mkdir -p ${folder}; echo x > ${folder}/written`));
    expect(readdirSync(folder)).toEqual([]);

    const built = await runIn(sandbox, includeFile(secretFile()));
    expect(built.end.outcome).toBe("build-failed");
    expect(built.stderr).toMatch(/not found|could not find/i);
  });

  test("only the two sized folders are writable, and the next run finds them empty", async () => {
    const sandbox = start();
    const script = `cat /tmp/note /dev/shm/note
      awk '$4 ~ /^rw/ && $3 !~ /^(proc|devpts)$/ { print $2 }' /proc/mounts | while read -r mount; do
        [ -d "$mount" ] && echo left > "$mount/note" && echo "$mount $(df -m --output=size "$mount" | tail -1)"
      done`;
    for (const _ of [1, 2]) {
      const { stdout } = await runIn(sandbox, sh(script));
      expect(stdout.trim().split(/\s+/)).toEqual(["/tmp", "64", "/dev/shm", "64"]);
    }
  });

  test("a snippet is not root, has no terminal's session, and cannot make a user namespace", async () => {
    const script = `id -u; grep CapEff /proc/self/status; cut -d' ' -f6 /proc/self/stat; unshare --user true || echo refused`;
    const { stdout } = await runIn(start(), sh(script));
    // A session that began outside shows as 0.
    expect(stdout).toMatch(/^[1-9]\d*\nCapEff:\s0+\n[1-9]\d*\nrefused\n$/);
  });

  test("the machine's loopback is out of reach, while the snippet's own works", async () => {
    const sandbox = start();
    const host = await startHostServer();
    expect((await runIn(sandbox, fetchFrom(host.port))).end.hint).toContain("-play-net");
    const serve = `const server = require("http").createServer((_, reply) => reply.end("from inside"));
      server.listen(${host.port}, () => ${fetchFrom(host.port).body}.then(() => process.exit()))`;
    expect((await runIn(sandbox, js(serve))).stdout).toBe("from inside\n");
    expect(host.connections).toBe(0);
  });

  test("the standard streams can be opened by name", async () => {
    const script = "cat /dev/stdin; echo out > /dev/stdout; echo err > /dev/stderr";
    expect(await runIn(start(), sh(script))).toMatchObject({ stdout: "out\n", stderr: "err\n" });
  });
});

test.skipIf(isMissing("bwrap"))("a file that was left open for the server does not reach a snippet", async () => {
  const file = openSync(secretFile(), "r");
  onTestFinished(() => closeSync(file));
  const stdio = ["ignore", "inherit", "inherit", "ipc", ...Array(96).fill("ignore"), file];
  const read = (backend) => runIn(startServerProcess(backend, {}, { stdio }), sh("cat <&100"));
  const [confined, unconfined] = await Promise.all([read("bubblewrap"), read("none")]);
  expect([confined.stdout, unconfined.stdout]).toEqual(["", secret]);
});

describe("the server's environment", () => {
  const env = { PRESENT_TOKEN: secret };

  test.skipIf(isMissing("bwrap")).each([false, true])(
    "is hidden by bubblewrap (ordinary user: %s)",
    async (ordinary) => {
      const { stdout } = await runIn(
        startServerProcess("bubblewrap", {}, { ordinary, env }),
        sh("cat /proc/*/environ"),
      );
      expect(stdout).toContain("HOME=/tmp");
      expect(stdout).not.toContain(secret);
    },
  );

  // As the first Go test, it may have to compile the standard library.
  test.skipIf(isMissing("go"))("is hidden by WebAssembly", { timeout: 180_000 }, async () => {
    const server = startServerProcess("wasm", {}, { env });
    expect((await runIn(server, js("console.log(process.env)"))).stdout).toBe("{}\n");
    const { stdout } = await runIn(server, go("fmt.Println(os.Environ())", "fmt", "os"));
    expect(stdout).toBe("[HOME=/ USER=present PWD=/]\n");
  });
});

describe.skipIf(isMissing("bwrap", "go")).each(["bubblewrap", "wasm"])("Go under %s", (backend) => {
  test("can neither read nor write a file outside", async () => {
    const path = secretFile();
    const main = `os.WriteFile("${path}.new", nil, 0o644); text, err := os.ReadFile("${path}"); fmt.Print(string(text), err != nil)`;
    expect((await runIn(sandboxWith(backend), go(main, "fmt", "os"))).stdout).toBe("true");
    expect(existsSync(`${path}.new`)).toBe(false);
  });

  test("cannot build the machine's files into a program", async () => {
    const folder = publicFolderWith({
      "go.mod": "module example.com/private\n",
      "private.go": `package private\nconst Text = "${secret}"\n`,
      "secret.h": `${secret} ${secret}\n`,
    });
    const usePrivate = (path) => go("println(private.Text)", path).body;
    const bodies = [
      `package main\nimport _ "embed"\n//go:embed ../../../../..${folder}/secret.h\nvar text string\nfunc main() { println(text) }`,
      `${usePrivate("example.com/private")}-- go.mod --\nmodule m\nrequire example.com/private v0.0.0\nreplace example.com/private => ${folder}\n`,
      usePrivate(`../../../../..${folder}`),
      `${go("sub.F()", "prog/sub").body}-- sub/f.go --\npackage sub\nfunc F()\n-- sub/f.s --\n#include "${folder}/secret.h"\n`,
    ];
    const sandbox = sandboxWith(backend);
    for (const body of bodies) {
      const { end, stderr } = await runIn(sandbox, { body });
      expect(end.outcome, body).toBe("build-failed");
      expect(stderr, body).not.toContain(secret);
    }
  });
});

describe("WebAssembly", () => {
  test("JavaScript has no way to files, the network or Node", async () => {
    const sandbox = sandboxWith("wasm");
    const host = await startHostServer();
    const path = secretFile();
    const programs = [
      js(`console.log(require("fs").readFileSync("${path}", "utf8"))`),
      js(`import { readFileSync } from "node:fs"; console.log(readFileSync("${path}", "utf8"))`),
      js(`import "${path}"`),
      fetchFrom(host.port),
    ];
    for (const program of programs) {
      const result = await runIn(sandbox, program);
      expect(result, program.body).toMatchObject({
        stdout: "",
        end: { status: 1, hint: expect.stringContaining("-sandbox none") },
      });
    }
    expect(host.connections).toBe(0);
  });

  test.skipIf(isMissing("go"))("Go cannot reach the machine's loopback, and is told what it lacks", async () => {
    const host = await startHostServer();
    const sandbox = sandboxWith("wasm");
    const dial = go(`_, err := net.Dial("tcp", "127.0.0.1:${host.port}"); panic(err)`, "net");
    expect((await runIn(sandbox, dial)).end.hint).toContain("-play-net");
    expect(host.connections).toBe(0);
    const read = go(`_, err := os.ReadFile("data.txt"); panic(err)`, "os");
    expect((await runIn(sandbox, read)).end.hint).toContain("-play-files");
  });
});

// These also show that the programs above fail because of the sandbox, and not because of a bug of their own.
describe.skipIf(isMissing("cc"))("without a sandbox", () => {
  test("a snippet reaches files and the loopback, after a warning", async () => {
    const sandbox = sandboxWith("none");
    expect((await sandbox.ready).description).toMatch(/^Warning/);
    const read = await runIn(sandbox, sh(`cat ${secretFile()}`));
    expect(read).toMatchObject({ stdout: secret, kinds: ["unconfined", "started", "stdout", "end"] });
    expect((await runIn(sandbox, includeFile(secretFile()))).stdout).toBe(`${secret}\n`);
    expect((await runIn(sandbox, fetchFrom((await startHostServer()).port))).stdout).toBe("from the host\n");
  });

  test("the standard streams can be opened by name", async () => {
    const script = "cat /dev/stdin > /dev/stdout; echo err > /dev/stderr";
    expect(await runIn(sandboxWith("none"), sh(script), "in")).toMatchObject({ stdout: "in", stderr: "err\n" });
  });
});
