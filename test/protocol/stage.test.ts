import { describe, expect, test } from "vitest";
import { StageJournal } from "../../server/protocol/journal.ts";
import { isEventEnvelope, isStageEvent, type StageEvent } from "../../server/protocol/stage.ts";

const at = (slide: number): StageEvent => ({ kind: "position", slide, step: 0 });
const stroke = (id: number, points = [1, 2]): StageEvent => ({ kind: "stroke", id, slide: 0, from: 0, points });
const change = (snippet: string, kind: string) => ({ kind: "snippet", snippet, change: { kind } }) as StageEvent;

function journalOf(...events: StageEvent[]): StageEvent[] {
  const journal = new StageJournal();
  journal.replace(events);
  return journal.events;
}

describe("the journal", () => {
  test("drops the zoom and scroll of a slide that was left, and transient events", () => {
    const black: StageEvent = { kind: "blackout", on: true };
    const onFirst: StageEvent[] = [at(1), { kind: "zoom", area: [0, 0, 9, 9] }, { kind: "scroll", share: 1 }];
    expect(journalOf(...onFirst, { kind: "pointer", at: [1, 1] })).toEqual(onFirst);
    expect(journalOf(...onFirst, black, at(2))).toEqual([black, at(2)]);
  });

  test("forgets strokes that were erased", () => {
    expect(journalOf(stroke(1), stroke(2), { kind: "erase", ids: [1] })).toEqual([stroke(2)]);
  });

  test("keeps each snippet's last edit and last run", () => {
    const earlier = [change("a", "edit"), change("a", "start"), change("a", "output")];
    const later = [change("b", "start"), change("a", "start"), change("a", "edit")];
    expect(journalOf(...earlier, ...later)).toEqual(later);
  });

  test("drops the oldest strokes when it is full, but never the position", () => {
    const strokes = Array.from({ length: 100 }, (_, id) => stroke(id, Array(5000).fill(1000)));
    const kept = journalOf(at(7), ...strokes);
    expect([kept[0], kept.at(-1)]).toEqual([at(7), strokes.at(-1)]);
    expect(JSON.stringify(kept).length).toBeLessThan(1_250_000);
  });
});

describe("validating messages from a page", () => {
  test.each([
    null,
    "position",
    { kind: "toString" },
    { kind: "position", slide: 1 },
    { kind: "position", slide: -1, step: 0 },
    { kind: "position", slide: 0.5, step: 0 },
    { kind: "zoom", area: [1, 2, 3] },
    { kind: "snippet", snippet: "a", change: null },
    { kind: "snippet", snippet: 0, change: { kind: "close" } },
    change("a".repeat(201), "close"),
    { ...stroke(1), points: ["1", "2"] },
  ])("%j is not an event", (event) => {
    expect(isStageEvent(event)).toBe(false);
  });

  test("an envelope needs every field", () => {
    const sent = { sender: "a", count: 1, steers: false, event: at(1) };
    expect(isEventEnvelope(sent)).toBe(true);
    expect(Object.keys(sent).filter((field) => isEventEnvelope({ ...sent, [field]: undefined }))).toEqual([]);
  });
});
