import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { SnippetConnections } from "../../server/sandbox/bubblewrap/connections.ts";
import { isMissing } from "../support/programs.ts";
import { serveFiles } from "../support/server.ts";
import { bubblewrapUsers, isRoot, js, readToEnd, runIn, sandboxWith, sh } from "./support.ts";

const files = { "t.slide": "# Talk\n\n## One\n\n: A private note.\n" };
const readsNotes = async (origin) =>
  (await (await fetch(`${origin}/t.slide?view=presenter`)).text()).includes("private");
const askForNotes = (origin) => `
  const ask = async (path, options) => (await fetch("${origin}" + path, options)).status;
  const run = { method: "POST", body: new URLSearchParams({ lang: "sh", body: "true" }) };
  Promise.all([ask("/t.slide"), ask("/t.slide?view=presenter"), ask("/compile", run)]).then((all) => console.log(...all));`;

/** Listens on loopback, and returns the port and the server's end of the first connection. */
async function listen(host = "127.0.0.1") {
  const server = createServer({ allowHalfOpen: true }).listen(0, host);
  const accepted = once(server, "connection").then(([socket]) => socket.on("error", () => {}));
  onTestFinished(async () => {
    server.close();
    (await accepted).destroy();
  });
  await once(server, "listening");
  return { port: server.address().port, accepted };
}

describe.skipIf(isMissing("bwrap", "python3"))("with -play-net", () => {
  test("a snippet is a viewer of the server that runs it, and the speaker needs no link", async () => {
    const { origin } = await serveFiles(files, ["-sandbox", "bubblewrap", "-play-net"]);
    const body = new URLSearchParams({ version: "2", lang: "js", body: askForNotes(origin) });
    const { Events } = await (await fetch(`${origin}/compile`, { method: "POST", body })).json();
    expect(Events.map(({ Message }) => Message).join("")).toBe("200 403 403\n");
    expect(await readsNotes(origin)).toBe(true);
  });

  describe.each(bubblewrapUsers)("started by %s", (_user, start) => {
    const startSandbox = () => start({ permissions: { net: true } });

    test("the speaker stays the presenter while a snippet runs", async () => {
      const { origin } = await serveFiles(files, ["-play-net"]);
      const { port, accepted } = await listen();
      const program = js(`${askForNotes(origin)} require("net").connect(${port}).resume()`);
      let isPresenter = false;
      const { stdout } = await readToEnd(startSandbox().run(program), async ({ kind }) => {
        if (kind !== "stdout") return;
        isPresenter = await readsNotes(origin);
        (await accepted).end();
      });
      expect([stdout, isPresenter]).toEqual(["200 403 403\n", true]);
    });

    test.each([
      ["keeps its socket", "pass"],
      ["closes its socket", "s.close()"],
      ["has its socket in transit", "a, b = socket.socketpair(); socket.send_fds(a, [b'x'], [s.fileno()]); s.close()"],
    ])("a snippet that %s is recognised, during its run and after it", async (_name, action) => {
      const [{ port, accepted }, gate] = [await listen(), await listen()];
      const connectTo = (port) => `socket.create_connection(("127.0.0.1", ${port}))`;
      const body = `import socket\ns = ${connectTo(port)}\n${action}\n${connectTo(gate.port)}.recv(1)`;
      const ended = runIn(startSandbox(), { lang: "py", body });
      const [socket, waiting] = [await accepted, await gate.accepted];
      expect(new SnippetConnections().mayBeFromSnippet(socket)).toBe(true);
      waiting.end();
      expect((await ended).end.status).toBe(0);
      expect(new SnippetConnections().mayBeFromSnippet(socket)).toBe(true);
    });
  });

  test.each(["127.0.0.1", "::ffff:127.0.0.1"])(
    "a user's connection to %s is cleared while a snippet runs",
    async (host) => {
      const [{ port, accepted }, gate] = [await listen(host), await listen()];
      const waitOn = (port) => `exec 3<>/dev/tcp/127.0.0.1/${port}; read <&3`;
      sandboxWith("bubblewrap", { permissions: { net: true } }).run(sh(waitOn(gate.port)));
      await gate.accepted;
      spawn("bash", ["-c", waitOn(port)], { uid: isRoot ? 54321 : undefined, cwd: "/", stdio: "ignore" });
      expect(new SnippetConnections().mayBeFromSnippet(await accepted)).toBe(false);
    },
  );
});
