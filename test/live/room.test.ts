import { describe, expect, test } from "vitest";
import { at, liveServer, viewer, visit } from "./support.ts";

describe("a talk's room", () => {
  test("passes the presenter's moves to followers of that talk, late ones too", async () => {
    const origin = await liveServer();
    const follower = await visit(origin, { part: "follow" }, viewer);
    const [stage, elsewhere] = [
      await visit(origin, { part: "lead" }),
      await visit(origin, { part: "lead", path: "other.slide" }),
    ];
    elsewhere.say(at(9));
    await elsewhere.flush();
    for (const slide of [1, 2]) {
      stage.say(at(slide), false);
      expect((await follower.next("event")).sent.event).toEqual(at(slide));
    }
    const late = await visit(origin, { part: "follow" }, viewer);
    expect((await late.next("welcome")).events).toEqual([at(2)]);
  });

  test.each([
    ["a viewer who asks to lead", "lead", viewer],
    ["a viewer who follows", "follow", viewer],
    ["the presenter's own following page", "follow", {}],
  ])("ignores %s", async (_, part, headers) => {
    const origin = await liveServer();
    const follower = await visit(origin, { part: "follow" }, viewer);
    const other = await visit(origin, { part }, headers);
    other.say(at(9));
    other.send({ kind: "state", events: [at(9)] });
    other.send({ kind: "links", purpose: "pair" });
    await other.flush();

    const stage = await visit(origin, { part: "lead" });
    expect((await stage.next("welcome")).events).toEqual([]);
    stage.say(at(1));
    expect((await follower.next("event")).sent.event).toEqual(at(1));
    await other.flush();
    expect([...follower.unread, ...other.unread].filter(({ kind }) => kind === "state" || kind === "links")).toEqual(
      [],
    );
  });

  test("moves a window of slides for a presenter view, and not for another such window", async () => {
    const origin = await liveServer();
    const [stage, second] = [await visit(origin, { part: "lead" }), await visit(origin, { part: "lead" })];
    second.say(at(9), false);
    await second.flush();
    (await visit(origin, { part: "lead", view: "presenter" })).say(at(1));
    expect((await stage.next("event")).sent.event).toEqual(at(1));
  });

  test("drops malformed messages and goes on", async () => {
    const origin = await liveServer();
    const [stage, follower] = [await visit(origin, { part: "lead" }), await visit(origin, { part: "follow" })];
    for (const text of ["{", "null", "7", '{"kind":"state","events":[{}]}', '{"kind":"shows"}'])
      stage.socket.send(text);
    stage.say(at(-1));
    stage.say(at(1));
    expect((await follower.next("event")).sent.event).toEqual(at(1));
  });

  test("tells followers when the presenter has gone and is back", async () => {
    const origin = await liveServer();
    const stage = await visit(origin, { part: "lead" });
    const follower = await visit(origin, { part: "follow" }, viewer);
    stage.socket.close();
    expect((await follower.next("led")).on).toBe(false);
    expect((await (await visit(origin, { part: "follow" }, viewer)).next("led")).on).toBe(false);
    await visit(origin, { part: "lead" });
    expect((await follower.next("led")).on).toBe(true);
  });
});

test("a viewer has no rights, and no socket for a page that it cannot fetch", async () => {
  const origin = await liveServer();
  const { rights } = await (await visit(origin, { part: "lead" }, viewer)).next("rights");
  expect(rights).toMatchObject({ lead: false, notes: false, author: false, pair: false });
  for (const query of [{ view: "presenter" }, { path: "draft.slide" }, { path: "missing.slide" }, { path: "../" }]) {
    await expect(visit(origin, query, viewer)).rejects.toThrow("404");
  }
  await expect(visit(origin, { part: "lead" }, { origin: "http://other.example" })).rejects.toThrow("403");
});
