import { expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { writeFiles } from "../support/folder.ts";
import { ask, files, joinAsConsole, joinAsListener, joinAsProjector, readPollIds, talk, vote } from "./support.ts";

async function startRoom(content = files, options = {}) {
  const site = await startApp(content, options);
  const joins = [joinAsConsole, joinAsProjector, joinAsListener, joinAsListener];
  const [console, projector, one, two] = await Promise.all(joins.map((join) => join(site.origin)));
  return { ...site, console, projector, one, two };
}

test("a question reaches the projector and other listeners only when the presenter chooses it", async () => {
  const { console, projector, one, two } = await startRoom();
  await ask(one, " Why\n\u202eSECRET? ", { name: "Ada" });
  const [question] = console.view.inbox;
  const { id, listener } = question;
  expect(question).toMatchObject({ text: "Why SECRET?", name: "Ada", slideTitle: "Lunch", status: "waiting" });
  expect(await two.act({ kind: "upvote", question: id, on: true })).toBe("That question is no longer listed.");
  expect(projector.received + two.received).not.toContain("SECRET");

  await console.act({ kind: "moderate", question: id, status: "public" });
  for (const page of [two, two, one]) await page.act({ kind: "upvote", question: id, on: true });
  await two.expectView(({ questions }) => questions).toMatchObject([{ text: "Why SECRET?", votes: 2 }]);
  expect(two.received).not.toContain(listener);
  expect(projector.received).not.toContain("SECRET");

  await console.act({ kind: "project-question", question: id });
  expect(projector.view.projectedQuestion.text).toBe("Why SECRET?");
  await console.act({ kind: "moderate", question: id, status: "answered" });
  expect(projector.view.projectedQuestion).toBeNull();

  await console.act({ kind: "mute", listener, on: true });
  await ask(one, "Again");
  expect(console.view.inbox).toEqual([]);
  await two.expectView(({ questions }) => questions).toEqual([]);
  await console.act({ kind: "mute", listener, on: false });
  expect(console.view.inbox.map(({ text }) => text)).toEqual(["Why SECRET?", "Again"]);
});

test("the limits are for each browser, so one listener cannot use up those of a room behind one address", async () => {
  const { origin, console, one } = await startRoom();
  const refused = [{ text: "x".repeat(301) }, { name: "x".repeat(41) }, { slide: -1 }, { more: 1 }];
  for (const fields of refused) expect(await ask(one, "Why?", fields)).toBe("The server does not take that.");
  expect(await ask(one, " \n")).toBe("The question is empty.");
  for (const id of ["a", "a", "b", "c"]) expect(await ask(one, id, { id })).toBeUndefined();
  expect(await ask(one, "d")).toMatch(/^You can ask 3 questions in a minute/);
  const flood = await Promise.all(Array.from({ length: 100 }, () => ask(one, "e")));
  expect(flood).toContain("That was too fast. Try again in a moment.");

  const room = await Promise.all(Array.from({ length: 100 }, () => joinAsListener(origin)));
  expect(new Set(await Promise.all(room.map((page) => ask(page, "Mine"))))).toEqual(new Set([undefined]));
  expect(console.view.inbox).toHaveLength(103);
});

test("no question is taken with questions: false, without a presenter view, or before a presenter has come", async () => {
  const { one } = await startRoom({ ...files, "t.slide": `---\nquestions: false\n---\n${talk}` });
  expect([one.view.takesQuestions, await ask(one, "Why?")]).toEqual([false, "This talk takes no questions."]);
  expect((await joinAsListener((await startApp(files, { notes: false })).origin)).view.takesQuestions).toBe(false);
  expect(await ask(await joinAsListener((await startApp(files)).origin), "Why?")).toBe(
    "The presenter is not here yet.",
  );
});

test("the presenter alone gets a CSV file of all sessions, in which listeners' text stays text", async () => {
  const { origin, get, getAsViewer, console, one, two } = await startRoom();
  const [, quiz] = await readPollIds(origin);
  await console.act({ kind: "show-poll", poll: quiz });
  await vote(one, quiz, 1);
  await ask(one, '=cmd("x");=1,é', { name: "@me" });
  await console.act({ kind: "new-session", after: 1 });
  expect([console.view.inbox, console.view.polls, one.view.own.votes]).toEqual([[], {}, {}]);
  await two.act({ kind: "result", exercise: "sum.js", passed: false, failed: ["-1", "b"] });

  await getAsViewer("/-/results.csv?path=t.slide").expect(403);
  const { text } = await get("/-/results.csv?path=t.slide").expect("content-type", "text/csv; charset=utf-8");
  expect(text.replace(/"\d{4}-[\d-]+T[\d:]+Z"/g, "T").split("\r\n")).toEqual([
    '\ufeff"session","time","kind","slide","title","subject","listener","name","text","outcome","votes"',
    '1,T,"vote",3,"Quiz","Quiz","voter 1",,"Right","right",',
    `1,T,"question",2,"Lunch",,,"'@me","'=cmd(""x"");=1,é","waiting",0`,
    `2,T,"result",4,"Exercise","sum.js","learner 1",,"'-1; b","failed",`,
    "",
  ]);
});

test("the presenter sees how an exercise goes, and the room gets its solution and a learner's code only by choice", async () => {
  const { folder, origin, console, projector, one, two } = await startRoom();
  const exercise = "sum.js";
  const three = await joinAsListener(origin);
  await one.act({ kind: "result", exercise, passed: true, failed: [] });
  await one.act({ kind: "result", exercise, failed: [] });
  await two.act({ kind: "result", exercise, passed: false, failed: ["adds", "adds"] });
  await three.act({ kind: "result", exercise, failed: [] });
  await two.act({ kind: "help", exercise, name: "", on: true });
  await one.act({ kind: "offer", exercise, name: "Ada", code: "FIRST" });
  expect(console.view.progress).toMatchObject([
    {
      passed: 1,
      learners: 3,
      failures: [{ name: "adds", count: 1 }],
      help: [{ name: `Listener ${two.view.own.tag}` }],
      offers: [{ name: "Ada", code: "FIRST", passed: true }],
    },
  ]);
  expect(projector.received + two.received).not.toMatch(/FIRST|SOLVED/);

  const [{ listener, time }] = console.view.progress[0].offers;
  await console.act({ kind: "project-code", exercise, listener, time });
  await one.act({ kind: "offer", exercise, name: "Ada", code: "SWAPPED" });
  expect(await console.act({ kind: "project-code", exercise, listener, time })).toMatch(/has just been changed/);
  expect(projector.view.projectedCode.code).toBe("FIRST");
  await console.act({ kind: "reveal-solution", exercise, on: true });
  await two.expectView(({ solutions }) => solutions[exercise]).toContain("SOLVED");

  writeFiles(folder, { "sum.test.js": `${files["sum.test.js"]}// Stricter.\n` });
  console.refresh();
  await console.expectView(({ progress }) => progress).toMatchObject([{ passed: 0, learners: 3, failures: [] }]);
});
