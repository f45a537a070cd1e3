import { expect, test } from "vitest";
import { isStageEvent, isTalkEntry, isTalkWindow } from "../../server/protocol/stage.ts";

const position = { kind: "position", slide: 1, step: 0 };
const stroke = { kind: "stroke", id: 1, part: 0, slide: 0, points: [1, 2] };

test.each([
  null,
  "position",
  { kind: "toString" },
  { kind: "position", slide: 1 },
  { ...position, slide: -1 },
  { ...position, slide: 0.5 },
  { ...position, unknown: "field" },
  { kind: "zoom", area: [1, 2, 3] },
  { kind: "snippet", snippet: "a", change: null },
  { ...stroke, points: ["1", "2"] },
  { ...stroke, points: Array(98).fill(1) },
])("%j is not an event", (event) => {
  expect(isStageEvent(event)).toBe(false);
});

test.each([
  ["an entry", isTalkEntry, { time: 1, writer: "a", event: stroke }],
  ["a window", isTalkWindow, { id: "a", tab: "b", view: "slides" }],
])("%s needs every field", (_, isValid, value) => {
  expect(isValid(value)).toBe(true);
  expect(Object.keys(value).filter((field) => isValid({ ...value, [field]: undefined }))).toEqual([]);
});

test("an entry's time is small enough for a later one to exist", () => {
  expect(isTalkEntry({ time: 1e300, writer: "a", event: position })).toBe(false);
});
