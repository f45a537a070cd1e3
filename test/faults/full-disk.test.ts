import { describe, expect, test } from "vitest";
import { createTalk } from "../support/documents.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runUnprivileged } from "./support.ts";

const files = {
  "original/a.slide": createTalk("A", ".play a.js\n\n\n\nText"),
  "original/a.js": "console.log(1)\n",
  "original/a.slide.recording": "present recording 1\n",
  "original/old.slide": "Old\n\n* One\n\nText\n",
};

/**
 * Copies the files to a disk that has only `freeBytes` left, and runs the script there. Returns the script's output,
 * followed by any difference between the copy and the original.
 */
function runOnFullDisk(script, freeBytes = 0) {
  const folder = createTempFolder(files);
  const fill = `cp original/* disk; cd disk; cat /dev/zero >fill 2>/dev/null; truncate -s -${freeBytes} fill`;
  const disk = ["--size", "262144", "--tmpfs", `${folder}/disk`];
  return runUnprivileged(folder, `${fill}\n${script}\nrm fill; diff -r ../original .`, disk);
}

describe.skipIf(isMissing("bwrap"))("on a full disk", () => {
  test.each(["fmt -w a.slide", "convert -w old.slide", "record -sandbox wasm a.slide", "export -o a.html a.slide"])(
    "%s reports the full disk, and leaves every file as it was",
    (command) =>
      expect(runOnFullDisk(`present ${command}`)).toMatch(/cannot be written: the disk is full\nstatus 1\n$/),
  );

  test("new leaves no partial file", () => {
    expect(runOnFullDisk("present new b.slide")).toMatch(
      /^present: \S+ cannot be written: the disk is full\nstatus 1\n$/,
    );
  });

  test("a build that is cut short is finished by the next", () => {
    const build = "present build -o out ../original";
    const output = runOnFullDisk(`${build}; mv out ..; cd ..; present build -o out original; cd disk`, 32768);
    expect(output).toMatch(/cannot be written: the disk is full\nstatus 1\n.*status 0\n$/s);
  });

  test("output that cannot be written is reported in one line", () => {
    expect(runOnFullDisk("present fmt a.slide >>fill")).toBe(
      "present: The output cannot be written: the disk is full\nstatus 1\n",
    );
  });
});
