import { describe, expect, test } from "vitest";
import { connectLive, positionEvent, serveTalksWithNotes } from "../support/live-client.ts";
import { viewerHeaders } from "../support/viewer.ts";

describe("a talk's room", () => {
  test("sends the presenter's position to the followers of that talk, including those who join late", async () => {
    const origin = await serveTalksWithNotes();
    const follower = await connectLive(origin, { part: "follow" }, viewerHeaders);
    const [leader, otherTalkLeader] = [
      await connectLive(origin, { part: "lead" }),
      await connectLive(origin, { part: "lead", path: "other.slide" }),
    ];
    otherTalkLeader.sendEvent(positionEvent(9));
    await otherTalkLeader.flush();
    for (const slide of [1, 2]) {
      leader.sendEvent(positionEvent(slide), { steers: false });
      expect((await follower.next("event")).sent.event).toEqual(positionEvent(slide));
    }
    const late = await connectLive(origin, { part: "follow" }, viewerHeaders);
    expect((await late.next("welcome")).events).toEqual([positionEvent(2)]);
  });

  test.each([
    ["a viewer who asks to lead", "lead", viewerHeaders],
    ["a viewer who follows", "follow", viewerHeaders],
    ["the presenter's own following page", "follow", {}],
  ])("ignores events from %s", async (_, part, headers) => {
    const origin = await serveTalksWithNotes();
    const follower = await connectLive(origin, { part: "follow" }, viewerHeaders);
    const other = await connectLive(origin, { part }, headers);
    other.sendEvent(positionEvent(9));
    other.send({ kind: "state", events: [positionEvent(9)] });
    other.send({ kind: "links", purpose: "pair" });
    await other.flush();

    const leader = await connectLive(origin, { part: "lead" });
    expect((await leader.next("welcome")).events).toEqual([]);
    leader.sendEvent(positionEvent(1));
    expect((await follower.next("event")).sent.event).toEqual(positionEvent(1));
    await other.flush();
    expect([...follower.unread, ...other.unread].filter(({ kind }) => kind === "state" || kind === "links")).toEqual(
      [],
    );
  });

  test("lets a presenter view move a window of slides, but does not let one such window move another", async () => {
    const origin = await serveTalksWithNotes();
    const [leader, second] = [await connectLive(origin, { part: "lead" }), await connectLive(origin, { part: "lead" })];
    second.sendEvent(positionEvent(9), { steers: false });
    await second.flush();
    (await connectLive(origin, { part: "lead", view: "presenter" })).sendEvent(positionEvent(1));
    expect((await leader.next("event")).sent.event).toEqual(positionEvent(1));
  });

  test("ignores malformed messages and keeps working", async () => {
    const origin = await serveTalksWithNotes();
    const [leader, follower] = [
      await connectLive(origin, { part: "lead" }),
      await connectLive(origin, { part: "follow" }),
    ];
    for (const text of ["{", "null", "7", '{"kind":"state","events":[{}]}', '{"kind":"shows"}'])
      leader.socket.send(text);
    leader.sendEvent(positionEvent(-1));
    leader.sendEvent(positionEvent(1));
    expect((await follower.next("event")).sent.event).toEqual(positionEvent(1));
  });

  test("notifies followers when the presenter disconnects and reconnects", async () => {
    const origin = await serveTalksWithNotes();
    const leader = await connectLive(origin, { part: "lead" });
    const follower = await connectLive(origin, { part: "follow" }, viewerHeaders);
    leader.socket.close();
    expect((await follower.next("led")).on).toBe(false);
    expect((await (await connectLive(origin, { part: "follow" }, viewerHeaders)).next("led")).on).toBe(false);
    await connectLive(origin, { part: "lead" });
    expect((await follower.next("led")).on).toBe(true);
  });
});

test("a viewer has no rights, and no socket for a page that it cannot fetch", async () => {
  const origin = await serveTalksWithNotes();
  const { rights } = await (await connectLive(origin, { part: "lead" }, viewerHeaders)).next("rights");
  expect(rights).toMatchObject({ lead: false, notes: false, author: false, pair: false });
  for (const query of [{ view: "presenter" }, { path: "draft.slide" }, { path: "missing.slide" }, { path: "../" }]) {
    await expect(connectLive(origin, query, viewerHeaders)).rejects.toThrow("404");
  }
  await expect(connectLive(origin, { part: "lead" }, { origin: "http://other.example" })).rejects.toThrow("403");
});
