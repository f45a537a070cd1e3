import { describe, expect, test } from "vitest";
import { createSnippetRunsRule } from "../../server/check/rules/snippet-runs.ts";
import { formatRecordings } from "../../server/snippets/recording-format.ts";
import { recordingKey } from "../../server/snippets/recordings.ts";
import { talkWithBody } from "../support/documents.ts";
import { check } from "./support.ts";

const exit = (status) => ({ at: 0, kind: "exit", status });
const failed = { at: 0, kind: "failed", message: "the build failed" };
const stopped = { at: 0, kind: "stopped", message: "out of time" };
const run = (end, stdout = "", stderr = "") => ({
  end,
  output: Object.entries({ stdout, stderr }).flatMap(([stream, text]) => (text ? { at: 0, stream, text } : [])),
});
const recordingFile = (programs, recording = run(exit(0))) =>
  formatRecordings(
    new Map(
      Object.entries(programs).map(([label, program]) => [
        recordingKey({ program, language: "sh" }),
        { ...recording, label },
      ]),
    ),
  );

describe("stale-recording", () => {
  const files = {
    "a.slide": talkWithBody(".play a.sh\n.play b.sh\n.play c.sh"),
    "a.sh": "a\n",
    "b.sh": "b\n",
    "c.sh": "c\n",
  };

  test("is not reported for a document without recordings", async () => {
    expect((await check(files)).found).toEqual([]);
  });

  test("reports changed, new and removed snippets once each", async () => {
    const recording = recordingFile({ "gone.sh": "x\n", "a.sh": "a\n", "b.sh": "old\n" });
    expect(await check({ ...files, "a.slide.recording": recording })).toEqual({
      found: ["a.slide:6:1 stale-recording", "a.slide:7:1 stale-recording", "a.slide.recording:3:1 stale-recording"],
      messages: ["b.sh has changed", "c.sh has no recording", "no longer runs gone.sh"].map((text) =>
        expect.stringContaining(text),
      ),
    });
  });

  test("ignores a snippet that an error hides, and reports a damaged file", async () => {
    const hidden = { "a.slide": talkWithBody(".play a.sh"), "a.slide.recording": recordingFile({ "a.sh": "a\n" }) };
    expect((await check(hidden)).found).toEqual(["a.slide:5:1 missing-file"]);
    const damaged = await check({ ...files, "a.slide.recording": "present recording 1\n<<<<<<< HEAD\n" });
    expect(damaged.found).toEqual(["a.slide.recording:2:1 unreadable-file"]);
  });
});

test.each([
  ["succeeds with no recording", run(exit(0)), undefined, undefined],
  ["runs until stopped with no recording", run(stopped), undefined, undefined],
  ["fails with no recording", run(exit(2), "", "panic: no\n"), undefined, /^snippet-failed .*status 2.*panic: no$/],
  ["does not build", run(failed, "", "# x\na.go:1:2: bad\n"), run(exit(0)), /^snippet-failed .*a.go:1:2: bad$/],
  ["fails to build as recorded", run(failed, "", "new words"), run(failed, "", "old words"), undefined],
  ["panics as recorded", run(exit(2), "a\n", "0x1"), run(exit(2), "a\n", "0x2"), undefined],
  ["fails with another status than recorded", run(exit(1)), run(exit(2)), /^snippet-failed .*status 1, .*status 2/],
  ["no longer ends", run(stopped), run(exit(0)), /^snippet-failed .*out of time/],
  ["no longer fails", run(exit(0)), run(failed), /^output-changed .*does not build/],
  ["prints the same", run(exit(0), "a\n", "b"), run(exit(0), "a\n", "b"), undefined],
  ["prints more", run(exit(0), "a\nb\n"), run(exit(0), "a\n"), /^output-changed Line 2 of stdout is "b\\n".* nothing/],
  ["prints something else to stderr", run(exit(0), "", "a"), run(exit(0), "", "b"), /^output-changed Line 1 of stderr/],
  ["is stopped a little later", run(stopped, "1\n2\n3\n"), run(stopped, "1\n2"), undefined],
  ["cannot run here", undefined, run(exit(0)), /^snippet-not-run .*no shell\. Install one\.$/],
])("a snippet that %s", async (_, recording, recorded, expected) => {
  const files = { "a.slide": talkWithBody(".play a.sh\n.play a.sh"), "a.sh": "a\n" };
  if (recorded) files["a.slide.recording"] = recordingFile({ "a.sh": "a\n" }, recorded);
  const rule = createSnippetRunsRule(async () => ({ recording, end: { message: "no shell", hint: "Install one." } }));
  const { found, messages } = await check(files, [rule]);
  const reported = found.map((each, index) => `${each.replace("a.slide:5:1 ", "")} ${messages[index]}`);
  expect(reported).toEqual(expected ? [expect.stringMatching(expected)] : []);
});

test("the order of a snippet's files is part of its key only in SQL", () => {
  const files = ["a", "b"].map((name) => ({ name, digest: name }));
  const countKeys = (language) =>
    new Set([files, files.toReversed()].map((attachments) => recordingKey({ program: "", language, attachments })))
      .size;
  expect(["sql", "py"].map(countKeys)).toEqual([2, 1]);
});
