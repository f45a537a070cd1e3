import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { files, joinAsConsole, joinAsListener, joinAsProjector, readPollIds, talk, vote } from "./support.ts";

async function startRoom() {
  const site = await startApp(files);
  const { origin } = site;
  const pages = await Promise.all([joinAsProjector(origin), joinAsListener(origin), joinAsListener(origin)]);
  const [lunch, quiz] = await readPollIds(origin);
  return { ...site, projector: pages[0], one: pages[1], two: pages[2], lunch, quiz };
}

test("each browser has one vote, which it can change while the poll is open", async () => {
  const { origin, projector, one, two, lunch } = await startRoom();
  expect(await one.act({ kind: "vote", poll: lunch, round: "1.0", option: 0 })).toBe("This poll is not open yet.");
  await projector.act({ kind: "show-poll", poll: lunch });
  const secondTab = await joinAsListener(origin, { secret: one.secret });
  for (const [page, option] of [
    [one, 0],
    [two, 1],
    [secondTab, 1],
  ])
    expect(await vote(page, lunch, option)).toBeUndefined();
  expect([projector.view.polls[lunch].counts, one.view.own.votes]).toEqual([[0, 2, 0], { [lunch]: 1 }]);
  expect(await vote(one, lunch, 3)).toBe("The poll has no such answer.");

  // A socket cannot become another browser.
  one.send({ kind: "participate", secret: "another secret of the same page" });
  await vote(one, lunch, 2);
  await projector.act({ kind: "set-poll", poll: lunch, state: "closed" });
  await projector.act({ kind: "show-poll", poll: lunch });
  expect(await vote(two, lunch, 0)).toBe("The poll had closed before your vote came.");
  // This is a vote that was counted, sent again by a page that missed the answer.
  expect(await vote(two, lunch, 1)).toBeUndefined();
  expect(projector.view.polls[lunch]).toMatchObject({ state: "closed", counts: [0, 1, 1] });

  const { round } = projector.view.polls[lunch];
  await projector.act({ kind: "clear-poll", poll: lunch, round });
  expect(await two.act({ kind: "vote", poll: lunch, round, option: 0 })).toBe("The poll was cleared. Vote again.");
  expect([projector.view.polls[lunch], one.view.own.votes]).toMatchObject([{ state: "open", counts: [0, 0, 0] }, {}]);
  expect(one.view.own.votes).toEqual({});
});

test("no route tells a viewer the right answers until they are revealed, and a listener cannot reveal them", async () => {
  const { origin, get, getAsViewer, projector, one, quiz } = await startRoom();
  await projector.act({ kind: "show-poll", poll: quiz });
  await vote(one, quiz, 1);
  expect(await one.act({ kind: "set-poll", poll: quiz, state: "revealed" })).toBe("The server does not take that.");
  const pretender = await joinAsListener(origin, { part: "follow", view: "slides" });
  const paths = [
    "/t.slide",
    "/t.slide?view=read",
    ...["json", "html", "text"].map((as) => `/-/api/doc/t.slide?as=${as}`),
  ];
  const texts = await Promise.all(paths.map(async (path) => (await getAsViewer(path).expect(200)).text));
  for (const text of [...texts, one.received, pretender.received, projector.received])
    expect(text).not.toMatch(/answers|checked|\[x\]|isRight/i);
  expect(one.view.polls[quiz].counts).toBeUndefined();
  expect((await get("/-/api/doc/t.slide?as=json")).text).toContain('"answers":[1]');
  expect((await joinAsConsole(origin)).view.quizAnswers).toEqual({ [quiz]: [1] });

  await projector.act({ kind: "set-poll", poll: quiz, state: "revealed" });
  await one.expectView(({ polls }) => polls[quiz]).toMatchObject({ counts: [0, 1], answers: [1] });
});

test("votes stay with their options through saves", async () => {
  const { origin, folder, projector, one, two, lunch } = await startRoom();
  await projector.act({ kind: "show-poll", poll: lunch });
  await Promise.all([vote(one, lunch, 0), vote(two, lunch, 2)]);
  const saves = [
    [talk.replace("Soup", "Soups").replace("eat?", "eat now?"), [[1, 0, 1]]],
    [talk.replace("- Soup", "- Tea\n- Soup"), [[0, 1, 0, 1]]],
    [talk.replace(".poll What", ".pol What"), []],
    [talk.replace("- Soup\n- Rice\n- Bread", "- Bread\n- Rice").replace("## Lunch", "## New\n\n## Food"), [[1, 0]]],
    [talk.replace("What shall we eat?", "Which do you dislike most?"), []],
    [talk, [[1, 0, 1]]],
  ];
  for (const [source, counts] of saves) {
    writeFileSync(`${folder}/t.slide`, source);
    projector.refresh();
    await projector.expectView(({ polls }) => Object.values(polls).map((poll) => poll.counts)).toEqual(counts);
  }
  expect((await joinAsListener(origin, { secret: two.secret })).view.own.votes).toEqual({ [lunch]: 2 });
});
