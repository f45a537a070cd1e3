import { describe, expect, test } from "vitest";
import { createTalk } from "../support/documents.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runConfined } from "./confined.ts";

const files = {
  "was/a.slide": createTalk("A", ".play a.js\n\n\n\nText"),
  "was/a.js": "console.log(1)\n",
  "was/a.slide.recording": "present recording 1\n",
  "was/old.slide": "Old\n\n* One\n\nText\n",
};

/** Runs the script in a copy of the files on a disk with so many bytes left, and prints how the copy then differs. */
function onFullDisk(script: string, spare = 0): string {
  const folder = createTempFolder(files);
  const fill = `cp was/* disk; cd disk; cat /dev/zero >fill 2>/dev/null; truncate -s -${spare} fill`;
  const disk = ["--size", "262144", "--tmpfs", `${folder}/disk`];
  return runConfined(folder, `${fill}\n${script}\nrm fill; diff -r ../was .`, disk);
}

describe.skipIf(isMissing("bwrap"))("on a full disk", () => {
  test.each(["fmt -w a.slide", "convert -w old.slide", "record -sandbox wasm a.slide", "export -o a.html a.slide"])(
    "%s says so, and leaves every file as it was",
    (command) => expect(onFullDisk(`present ${command}`)).toMatch(/cannot be written: the disk is full\nstatus 1\n$/),
  );

  test("new leaves no part of a file", () => {
    expect(onFullDisk("present new b.slide")).toMatch(/^present: \S+ cannot be written: the disk is full\nstatus 1\n$/);
  });

  test("a build that is cut short is finished by the next", () => {
    const build = "present build -o out ../was";
    const output = onFullDisk(`${build}; mv out ..; cd ..; present build -o out was; cd disk`, 32768);
    expect(output).toMatch(/cannot be written: the disk is full\nstatus 1\n.*status 0\n$/s);
  });

  test("output that cannot be written is told in a line", () => {
    expect(onFullDisk("present fmt a.slide >>fill")).toBe(
      "present: The output cannot be written: the disk is full\nstatus 1\n",
    );
  });
});
