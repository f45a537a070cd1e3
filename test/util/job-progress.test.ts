import { expect, test } from "vitest";
import { JobProgress } from "../../server/util/job-progress.ts";

test("the owner sees the files of the current job, for as many as there is room", () => {
  const owner = new JobProgress();
  const worker = new JobProgress(owner.memory);
  worker.addFile("/earlier", "1");
  owner.reset();
  worker.addFile("/é\nb", "2");
  worker.addCharacters(7);
  expect([owner.characters, [...owner.fingerprints]]).toEqual([7, [["/é\nb", "2"]]]);
  for (let count = 0; count < 5000; count++) worker.addFile(`/${"é".repeat(50)}${count}`, "3");
  expect(owner.fingerprints.size).toBeGreaterThan(2000);
  expect(new Set(owner.fingerprints.values())).toEqual(new Set(["2", "3"]));
});
