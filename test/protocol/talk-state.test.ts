import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_OUTPUT_CHARACTERS, MAX_STROKE_PARTS, TalkState } from "../../server/protocol/talk-state.ts";

const at = (slide) => ({ kind: "position", slide, step: 0 });
const stroke = (id, points = [1, 2]) => ({ kind: "stroke", id, part: 0, slide: 0, points });
const change = (snippet, kind, more = {}) => ({ kind: "snippet", snippet, change: { kind, ...more } });
const entriesOf = (events, writer = "a") => events.map((event, time) => ({ time, writer, event }));
const eventsOf = (entries) => entries.map(({ event }) => event);

function stateAfter(...events) {
  const state = new TalkState();
  state.merge(entriesOf(events));
  return eventsOf(state.entries);
}

describe("a talk's state", () => {
  test("drops the zoom, scroll and overlays of a slide that was left, and keeps no signals", () => {
    const black = { kind: "blackout", on: true };
    const overlays = ["invitation", "overview"].map((kind) => ({ kind, on: true }));
    const onFirst = [at(1), { kind: "zoom", area: [0, 0, 9, 9] }, { kind: "scroll", share: 1 }, ...overlays];
    expect(stateAfter(...onFirst, change("a", "kill"), change("a", "input"))).toEqual(onFirst);
    expect(stateAfter(...onFirst, black, at(2))).toEqual([black, at(2)]);
  });

  test("does not bring back a stroke that was erased", () => {
    const [drawn, erased] = entriesOf([stroke(1), stroke(1, [])]);
    const state = new TalkState();
    state.merge([erased]);
    expect([state.merge([drawn]), state.entries]).toEqual([[], [erased]]);
  });

  test("keeps each snippet's last edit and last run", () => {
    const earlier = [change("a", "edit"), change("a", "start"), change("a", "output")];
    const later = [change("b", "start"), change("a", "start"), change("a", "edit")];
    expect(stateAfter(...earlier, ...later)).toEqual(later);
  });

  test("drops only the oldest ink or output when there is too much of it", () => {
    const kept = [at(7), change("a", "edit", { text: "x" }), change("a", "start"), change("a", "started")];
    const output = Array.from({ length: 100 }, (_, line) => change("a", "output", { text: `${line}`.padEnd(10_000) }));
    const strokes = Array.from({ length: MAX_STROKE_PARTS + 50 }, (_, id) => stroke(id));
    const newestOutput = output.slice(-MAX_OUTPUT_CHARACTERS / 10_000);
    expect(stateAfter(...kept, ...output, ...strokes)).toEqual([...kept, ...newestOutput, ...strokes.slice(50)]);
  });

  test("shows a run afresh when part of it comes late, without the output of a run that lost", () => {
    const [start, one, two] = entriesOf([change("a", "start"), change("a", "output"), change("a", "end")]);
    const state = new TalkState();
    const show = (...entries) => state.entriesToShow(state.merge(entries));
    expect(show(two)).toEqual([]);
    expect(show(start)).toEqual([start, two]);
    expect(show(one)).toEqual([start, one, two]);
    expect(show({ ...one, writer: "b", time: 9 })).toEqual([]);
  });

  test("is the same in whatever order, and however often, its entries come", () => {
    const event = fc.oneof(
      fc.nat(3).map(at),
      fc.tuple(fc.nat(2), fc.constantFrom([], [1, 2])).map(([id, points]) => stroke(id, points)),
      fc.record({ kind: fc.constantFrom("blackout", "invitation", "overview"), on: fc.boolean() }),
      fc.constantFrom("start", "close", "edit", "end").map((kind) => change("a", kind)),
      fc.constant(change("a", "output", { text: "x".repeat(MAX_OUTPUT_CHARACTERS / 2) })),
    );
    const entry = fc.record({ time: fc.nat(20), writer: fc.constantFrom("a", "b"), event });
    const entries = fc.uniqueArray(entry, {
      selector: ({ time, writer }) => `${time}${writer}`,
      maxLength: 25,
      size: "max",
    });
    const orders = entries.chain((all) =>
      fc.tuple(fc.constant(all), fc.shuffledSubarray([...all, ...all], { minLength: 2 * all.length })),
    );
    const property = fc.property(orders, ([all, shuffled]) => {
      const [atOnce, oneByOne] = [new TalkState(), new TalkState()];
      atOnce.merge(all);
      for (const each of shuffled) oneByOne.merge([each]);
      const names = ({ entries }) => entries.map(({ time, writer }) => `${time}${writer}`);
      expect(names(oneByOne)).toEqual(names(atOnce));
    });
    fc.assert(property, { seed: 12, numRuns: 200 });
  });
});
