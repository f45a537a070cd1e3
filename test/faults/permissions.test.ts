import { spawn } from "node:child_process";
import { on } from "node:events";
import { chmodSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { createTalk } from "../support/documents.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { program } from "../support/server.ts";
import { runUnprivileged, unprivilegedArgs } from "./support.ts";

function createFolderWithUnreadableFiles() {
  const folder = createTempFolder({
    "in/a.slide": createTalk("A"),
    "in/b.slide": "",
    "in/c.txt": "",
    "in/locked/d.slide": createTalk("D"),
  });
  for (const name of ["b.slide", "c.txt", "locked"]) chmodSync(`${folder}/in/${name}`, 0);
  onTestFinished(() => chmodSync(`${folder}/in/locked`, 0o700));
  return folder;
}

describe.skipIf(isMissing("bwrap"))("a file or folder without read permission", () => {
  test("is named on an error page, and is served once it is readable", async () => {
    const folder = `${createFolderWithUnreadableFiles()}/in`;
    const args = [process.execPath, program, "-http", "127.0.0.1:0", "-play=false", folder];
    const child = spawn("bwrap", [...unprivilegedArgs, ...args]);
    onTestFinished(() => void child.kill());
    let origin: string | undefined;
    for await (const [chunk] of on(child.stdout, "data", { close: ["close"] })) {
      origin = /http:\/\/[\d.:]+/.exec(String(chunk))?.[0];
      if (origin) break;
    }
    const status = async (path) => (await fetch(`${origin}/${path}`)).status;

    for (const path of ["b.slide", "c.txt", "locked/", "locked/d.slide"]) {
      const reply = await fetch(`${origin}/${path}`);
      expect(reply.status, path).toBe(500);
      expect(await reply.text()).toContain(`${path.split("/")[0]} cannot be read: permission denied.`);
    }
    expect(await Promise.all(["", "a.slide", "none/"].map(status))).toEqual([200, 200, 404]);
    chmodSync(`${folder}/locked`, 0o700);
    await expect.poll(() => Promise.all(["locked/", "locked/d.slide"].map(status))).toEqual([200, 200]);
  });

  test.each(["check in", "fmt -check in", "build -o out in"])("makes %s fail", (command) => {
    const output = runUnprivileged(createFolderWithUnreadableFiles(), `present ${command}`);
    for (const name of ["b.slide", "locked"]) expect(output).toContain(`${name} cannot be read: permission denied.`);
    expect(output).toMatch(/status 1\n$/);
  });
});
