import { chmodSync, chownSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { replaceFile } from "../../server/util/write-file.ts";
import { createTempFolder } from "../support/folder.ts";

test.skipIf(process.platform === "win32")("a file that is replaced keeps its owner, its group and its mode", () => {
  const file = join(createTempFolder({ "a.slide": "old" }), "a.slide");
  // Only root may give a file away, but anyone may choose among their own groups.
  const [uid, gid] = process.getuid() === 0 ? [1234, 4321] : [process.getuid(), process.getgroups().at(-1)];
  chownSync(file, uid, gid);
  chmodSync(file, 0o640);
  replaceFile(file, "new");
  expect([readFileSync(file, "utf8"), statSync(file)]).toMatchObject(["new", { uid, gid, mode: 0o100640 }]);
});
