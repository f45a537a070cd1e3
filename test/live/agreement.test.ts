import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { positionEvent } from "../support/live-client.ts";
import { Simulation } from "./simulation.ts";

const [SEED, RUNS] = [Number(process.env.SEED ?? 12), Number(process.env.RUNS ?? 400)];
const snippet = (change) => ({ kind: "snippet", snippet: "s", change });
const stroke = (id, points = [1, 2]) => ({ kind: "stroke", id, part: 0, slide: 0, points });
const pick = (talk, index) => talk.windows[index % talk.windows.length];
const isActive = ({ session }) => session.part === "active";
const leaders = (talk) => talk.windows.filter((window) => window.view === "slides" && isActive(window));
const timerOf = ({ session }) => session.state.get("timer")?.event;
const shownBy = (window) => ({ ...window.screen, timer: timerOf(window) });

const events = fc.oneof(
  { weight: 3, arbitrary: fc.nat(9).map((slide) => [positionEvent(slide)]) },
  fc.tuple(fc.nat(3), fc.constantFrom([], [1, 2], [3, 4])).map(([id, points]) => [stroke(id, points)]),
  fc.record({ kind: fc.constantFrom("blackout", "invitation", "overview"), on: fc.boolean() }).map((event) => [event]),
  fc.constantFrom(null, [5, 5]).map((at) => [{ kind: "pointer", at }]),
  fc.nat(99).map((earlierMs) => [{ kind: "timer", startedAt: 0, earlierMs, isSeen: true }]),
  fc.string({ maxLength: 2 }).map((text) => [snippet({ kind: "edit", text })]),
  fc
    .nat(9)
    .map((number) => [{ kind: "start" }, ...[number, "!"].map((text) => ({ kind: "output", text }))].map(snippet)),
);
const index = fc.nat(30);
const device = fc.constantFrom("laptop", "phone", "desktop", "audience");
const newWindow = fc.constantFrom(
  ["laptop", "slides"],
  ["laptop", "presenter"],
  ["desktop", "slides"],
  ["phone", "presenter"],
  ["audience", "follower"],
);
const action = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const withWindow =
  (run) =>
  (talk, at, ...args) =>
    talk.windows.length > 0 && run(talk, pick(talk, at), ...args);

const actions = {
  open: (talk, [device, view], slide, namesSlide) => talk.open(device, view, { slide, namesSlide }),
  close: withWindow((talk, window, crashes) => {
    // Only the server can tell that a window has crashed, so it must be there at the time.
    if (crashes) talk.heal();
    talk.close(window, { crashes });
    if (crashes) talk.heal();
  }),
  reload: withWindow((talk, window) => talk.reload(window)),
  act: withWindow((talk, window, events) => talk.act(window, ...events)),
  takeLead: withWindow((_, { session }) => session.takeLead?.()),
  stopWaiting: withWindow((_, { session }) => session.settle?.()),
  setOnline: (talk, device, isOnline) => talk.setOnline(device, isOnline),
  restart: (talk) => talk.restartServer(),
  deliver: (talk, choices) => choices.map((choice) => talk.deliver(choice)),
};
const accidents = [
  action("reload", index),
  action("setOnline", device, fc.boolean()),
  action("restart"),
  { weight: 4, arbitrary: action("deliver", fc.array(index, { maxLength: 30, size: "max" })) },
];
const opening = action("open", newWindow, fc.nat(9), fc.boolean());

function play(talk, script) {
  for (const [name, ...args] of script) {
    talk.time += 250;
    actions[name](talk, ...args);
  }
  talk.heal();
}

/** Returns a talk that is well under way, with every kind of window. */
function startTalk() {
  const talk = new Simulation();
  const projector = talk.open("laptop", "slides");
  talk.heal();
  const [view, phone] = [talk.open("laptop", "presenter"), talk.open("phone", "presenter")];
  const follower = talk.open("audience", "follower");
  talk.heal();
  talk.time += 1000;
  talk.act(phone, positionEvent(12), stroke(1), { kind: "blackout", on: true }, { kind: "invitation", on: true });
  talk.act(
    view,
    snippet({ kind: "edit", text: "x" }),
    snippet({ kind: "start" }),
    snippet({ kind: "output", text: "y" }),
  );
  talk.heal();
  return { talk, projector, view, phone, follower };
}

describe("the windows of a talk", () => {
  test("agree, and have at most one leader, after any order of actions and accidents", () => {
    const anything = fc.oneof(
      ...accidents,
      { weight: 3, arbitrary: opening },
      { weight: 5, arbitrary: action("act", index, events) },
      action("close", index, fc.boolean()),
      action("takeLead", index),
      action("stopWaiting", index),
    );
    let compared = 0;
    const property = fc.property(fc.array(anything, { maxLength: 50, size: "max" }), (script) => {
      const talk = new Simulation();
      play(talk, script);
      expect(leaders(talk).length).toBeLessThanOrEqual(1);
      const first = talk.windows.find(isActive);
      for (const window of first ? talk.windows.filter((each) => isActive(each) || each.view === "follower") : []) {
        expect(shownBy(window)).toEqual(shownBy(first));
        if (window !== first) compared++;
      }
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS });
    expect(compared).toBeGreaterThan(500);
  });

  test("keep the state and the leader through any accidents, and whatever other windows open", () => {
    const property = fc.property(
      fc.array(fc.oneof(...accidents, opening), { maxLength: 30, size: "max" }),
      (script) => {
        const { talk, projector } = startTalk();
        const before = structuredClone(shownBy(projector));
        expect(before).toMatchObject({ slide: 12, blackout: true, ink: { 1: [1, 2] }, timer: { isSeen: true } });
        play(talk, script);
        expect(leaders(talk).map(({ session }) => session.window.tab)).toEqual([projector.id]);
        for (const window of talk.windows.filter(({ session }) => session.part !== "looking")) {
          expect(shownBy(window)).toEqual(before);
        }
      },
    );
    fc.assert(property, { seed: SEED, numRuns: RUNS });
  });

  test("are not moved by a further tab until it takes the lead, which leaves the old leader where it is", () => {
    const { talk, projector, view, phone, follower } = startTalk();
    const tab = talk.open("laptop", "slides", { slide: 3, namesSlide: true });
    talk.act(tab, positionEvent(4));
    talk.heal();
    const slides = () => [projector, view, phone, follower, tab].map(({ screen }) => screen.slide);
    expect(slides()).toEqual([12, 12, 12, 12, 4]);
    tab.session.takeLead();
    talk.heal();
    expect([slides(), tab.screen.ink, projector.session.part]).toEqual([[12, 4, 4, 4, 4], { 1: [1, 2] }, "looking"]);
  });

  test("take the later move when the laptop comes back, although the phone's clock is wrong", () => {
    const { talk, projector, phone } = startTalk();
    for (const order of [
      [projector, phone],
      [phone, projector],
    ]) {
      talk.setOnline("laptop", false);
      for (const [slide, window] of order.entries()) {
        talk.time += 1000;
        talk.act(window, positionEvent(slide + 1));
      }
      talk.heal();
      expect([projector.screen.slide, phone.screen.slide]).toEqual([2, 2]);
    }
  });

  test("lose the pointer when its window goes", () => {
    const { talk, projector, phone, follower } = startTalk();
    talk.act(phone, { kind: "pointer", at: [1, 1] });
    talk.heal();
    expect(follower.screen.pointer).toEqual([1, 1]);
    talk.close(phone, { crashes: true });
    talk.heal();
    expect([projector.screen.pointer, follower.screen.pointer]).toEqual([null, null]);
  });

  test("start afresh once only a tab for looking is left", () => {
    const { talk, ...windows } = startTalk();
    talk.open("laptop", "slides");
    talk.heal();
    for (const window of Object.values(windows).reverse()) talk.close(window);
    talk.heal();
    const next = talk.open("laptop", "slides");
    talk.heal();
    expect(shownBy(next)).toEqual(shownBy(new Simulation().open("laptop", "slides")));
  });

  test("clear the timer on the title slide only while no presenter view has shown it", () => {
    const talk = new Simulation();
    const projector = talk.open("laptop", "slides");
    const startsAfterMoves = () => {
      talk.heal();
      talk.act(projector, positionEvent(1), positionEvent(0));
      return timerOf(projector).startedAt;
    };
    expect(startsAfterMoves()).toBe(0);
    talk.act(projector, positionEvent(1));
    talk.open("phone", "presenter");
    expect(startsAfterMoves()).toBe(talk.time);
  });
});
