import { spawn } from "node:child_process";
import { on } from "node:events";
import { chmodSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { createTalk } from "../support/documents.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { program } from "../support/server.ts";
import { runConfined, unprivileged } from "./confined.ts";

function lockedFolder(): string {
  const folder = createTempFolder({
    "in/a.slide": createTalk("A"),
    "in/b.slide": "",
    "in/c.txt": "",
    "in/shut/d.slide": createTalk("D"),
  });
  for (const name of ["b.slide", "c.txt", "shut"]) chmodSync(`${folder}/in/${name}`, 0);
  onTestFinished(() => chmodSync(`${folder}/in/shut`, 0o700));
  return folder;
}

describe.skipIf(isMissing("bwrap"))("what may not be read", () => {
  test("is named on its page, and served once it may be", async () => {
    const folder = `${lockedFolder()}/in`;
    const args = [process.execPath, program, "-http", "127.0.0.1:0", "-play=false", folder];
    const child = spawn("bwrap", [...unprivileged, ...args]);
    onTestFinished(() => void child.kill());
    let origin: string | undefined;
    for await (const [chunk] of on(child.stdout, "data", { close: ["close"] })) {
      origin = /http:\/\/[\d.:]+/.exec(String(chunk))?.[0];
      if (origin) break;
    }
    const status = async (path: string) => (await fetch(`${origin}/${path}`)).status;

    for (const path of ["b.slide", "c.txt", "shut/", "shut/d.slide"]) {
      const reply = await fetch(`${origin}/${path}`);
      expect(reply.status, path).toBe(500);
      expect(await reply.text()).toContain(`${path.split("/")[0]} cannot be read: permission denied.`);
    }
    expect(await Promise.all(["", "a.slide", "none/"].map(status))).toEqual([200, 200, 404]);
    chmodSync(`${folder}/shut`, 0o700);
    await expect.poll(() => Promise.all(["shut/", "shut/d.slide"].map(status))).toEqual([200, 200]);
  });

  test.each(["check in", "fmt -check in", "build -o out in"])("fails %s", (command) => {
    const output = runConfined(lockedFolder(), `present ${command}`);
    for (const name of ["b.slide", "shut"]) expect(output).toContain(`${name} cannot be read: permission denied.`);
    expect(output).toMatch(/status 1\n$/);
  });
});
