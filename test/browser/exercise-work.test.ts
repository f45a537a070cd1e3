import { expect, test } from "vitest";
import { WorkStore } from "../../static/src/exercises/work-store.ts";

const key = "present.v1.exercise.%2Ft.slide/learner/sum.js";
const storeOf = (items, setItem = () => {}) =>
  new WorkStore(() => ({ getItem: (name) => items[name] ?? null, setItem }), "/t.slide");

test("work that version 1 has stored is read", () => {
  const report = { passed: true, tests: [{ name: "adds", passed: true }] };
  const work = { edit: { text: "b", base: "a" }, hints: 1, check: { text: "b", report } };
  expect(storeOf({ [key]: JSON.stringify(work) }).read("learner", "sum.js")).toEqual(work);
});

test.each(["{", "null", '{"edit":{"text":1},"hints":"2","check":{"text":""}}'])("%s is no work", (json) => {
  expect(storeOf({ [key]: json }).read("learner", "sum.js")).toEqual({});
});

test("work that the storage refuses is kept in memory, and known to be at risk", () => {
  const store = storeOf({}, () => {
    throw new Error("full");
  });
  store.update("learner", "sum.js", { hints: 2 });
  expect([store.read("learner", "sum.js").hints, store.isAtRisk("learner", "sum.js")]).toEqual([2, true]);
});
