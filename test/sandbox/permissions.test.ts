import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import {
  bubblewrapUsers,
  js,
  publicFolderWith,
  readToEnd,
  runIn,
  sandboxWith,
  sh,
  startHostServer,
} from "./support.ts";

const serve = (port) =>
  js(
    `require("http").createServer((request, reply) => reply.end("from inside", () => request.url === "/stop" && process.exit())).listen(${port})`,
  );
const fetchFrom = (port) => js(`fetch("http://127.0.0.1:${port}").then((reply) => reply.text()).then(console.log)`);

describe.skipIf(isMissing("bwrap")).each(bubblewrapUsers)("bubblewrap, started by %s", (_user, start) => {
  test("-play-ports lets a browser in for as long as the run lasts, and lets nothing out", async () => {
    const sandbox = start({ permissions: { ports: true } });
    // The port is taken on the machine, so another is opened in its place.
    const host = await startHostServer();
    let url = "";
    let page = "";
    const { end } = await readToEnd(sandbox.run(serve(host.port)), async (event) => {
      if (event.kind !== "port") return;
      url = event.url;
      page = await (await fetch(url)).text();
      await fetch(`${url}stop`).catch(() => {});
    });
    expect([page, end.status]).toEqual(["from inside", 0]);
    await expect(fetch(url)).rejects.toThrow();
    expect((await runIn(sandbox, fetchFrom(host.port))).end.status).toBe(1);
    expect(host.connections).toBe(0);
  });

  test("-play-net opens the network, and no files", async () => {
    const sandbox = start({ permissions: { net: true } });
    expect((await runIn(sandbox, fetchFrom((await startHostServer()).port))).stdout).toBe("from the host\n");
    const document = publicFolderWith({ "data.txt": "data" });
    const { end } = await runIn(sandbox, { ...sh("cat data.txt"), folders: { document } });
    expect(end.hint).toContain("-play-files");
  });

  test("-play-files shows the talk's folder read-only, without dot-files or the targets of links that leave it", async () => {
    const root = publicFolderWith({
      "outside.txt": "outside",
      "talk/data.txt": "data\n",
      "talk/.env": "token",
      "talk/.git/config": "token",
      "talk/whole/a.txt": "a\n",
      "talk/mixed/b.txt": "b\n",
      "talk/mixed/deep/.npmrc": "token",
    });
    const document = join(root, "talk");
    symlinkSync(join(root, "outside.txt"), join(document, "out"));
    symlinkSync(".env", join(document, "hidden"));
    const script =
      "find . -type f | sort | xargs cat; cat out hidden ../outside.txt; echo x | tee data.txt new whole/new >&2";
    const { stdout } = await runIn(start({ permissions: { files: true } }), { ...sh(script), folders: { document } });
    expect(stdout).toBe("data\nb\na\n");
    expect(readFileSync(join(document, "data.txt"), "utf8")).toBe("data\n");
    expect(readdirSync(document, { recursive: true }).filter((name) => name.endsWith("new"))).toEqual([]);
  });
});

describe.skipIf(isMissing("bwrap"))("bubblewrap", () => {
  test("a snippet that listens without -play-ports is told of the flag", async () => {
    const run = sandboxWith("bubblewrap").run(serve(8080));
    const { events } = await readToEnd(run, ({ kind }) => kind === "notice" && run.kill());
    expect(events).toContainEqual({ kind: "notice", text: expect.stringMatching(/port 8080.*-play-ports/) });
  });

  test("-play-files works below a folder that only the server's user may enter", async () => {
    const document = join(createTempFolder({ "talk/data.txt": "data" }), "talk");
    const sandbox = sandboxWith("bubblewrap", { permissions: { files: true } });
    expect((await runIn(sandbox, { ...sh("cat data.txt"), folders: { document } })).stdout).toBe("data");
  });

  test("a hosted server names no flag that it would refuse", async () => {
    const { end } = await runIn(sandboxWith("bubblewrap", { hosted: true }), sh("cat data.txt"));
    expect([end.status, end.hint]).toEqual([1, undefined]);
  });
});
