import { expect, test } from "vitest";
import { socketMessages } from "../../server/sandbox/index.ts";

const events = [
  { kind: "queued", position: 2 },
  { kind: "started" },
  { kind: "stdout", text: "hi" },
  { kind: "end", outcome: "exited", message: "exit status 1", status: 1, milliseconds: 5, hint: "Try -play-net." },
];

test("a client of Go's protocol gets only its three kinds, with a hint as output", () => {
  expect(events.flatMap((event) => socketMessages("7", event, false))).toEqual([
    { Id: "7", Kind: "stdout", Body: "hi" },
    { Id: "7", Kind: "stderr", Body: "Try -play-net.\n" },
    { Id: "7", Kind: "end", Body: "exit status 1" },
  ]);
});

test("a client that asks for progress gets every event", () => {
  const Details = { Outcome: "exited", Status: 1, Milliseconds: 5, Hint: "Try -play-net." };
  expect(events.flatMap((event) => socketMessages("7", event, true))).toEqual([
    { Id: "7", Kind: "queued", Position: 2 },
    { Id: "7", Kind: "started" },
    { Id: "7", Kind: "stdout", Body: "hi" },
    { Id: "7", Kind: "end", Body: "exit status 1", Details },
  ]);
});
