import { describe, expect, test } from "vitest";
import { MAX_STROKE_NUMBERS } from "../../server/protocol/stage.ts";
import { MAX_STROKE_PARTS } from "../../server/protocol/talk-state.ts";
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
      leader.sendEvent(positionEvent(slide));
      expect(await follower.nextEvents()).toEqual([positionEvent(slide)]);
    }
    const late = await connectLive(origin, { part: "follow" }, viewerHeaders);
    expect(await late.nextEvents("joined")).toEqual([positionEvent(2)]);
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
    other.announce();
    other.send({ kind: "links", purpose: "pair" });
    await other.flush();

    const leader = await connectLive(origin, { part: "lead" });
    expect(await leader.next("joined")).toMatchObject({ entries: [], windows: [] });
    leader.sendEvent(positionEvent(1));
    expect(await follower.nextEvents()).toEqual([positionEvent(1)]);
    await other.flush();
    expect([...follower.unread, ...other.unread].filter(({ kind }) => kind === "links")).toEqual([]);
  });

  test("gives a late follower the current edit, however much has been drawn since", async () => {
    const origin = await serveTalksWithNotes();
    const leader = await connectLive(origin, { part: "lead" });
    const edit = { kind: "snippet", snippet: "a", change: { kind: "edit", text: "echo" } };
    leader.sendEvent(edit);
    const points = Array(MAX_STROKE_NUMBERS).fill(1000);
    for (let id = 0; id <= MAX_STROKE_PARTS; id++) leader.sendEvent({ kind: "stroke", id, part: 0, slide: 0, points });
    await leader.flush();
    const events = await (await connectLive(origin, { part: "follow" }, viewerHeaders)).nextEvents("joined");
    expect([events[0], events.length]).toEqual([edit, MAX_STROKE_PARTS + 1]);
  });

  test("sends what is typed or printed in an exercise to the presenter's windows, and to no follower", async () => {
    const origin = await serveTalksWithNotes();
    const follow = () => connectLive(origin, { part: "follow" }, viewerHeaders);
    const lead = () => connectLive(origin, { part: "lead" });
    const [leader, view, follower] = await Promise.all([lead(), lead(), follow()]);
    for (const change of [
      { kind: "exercise", own: { edit: { text: "solved", base: "" } }, isSolutionOpen: false },
      { kind: "output", stream: "stdout", text: "solved" },
    ]) {
      const event = { kind: "snippet", snippet: "exercise sum.js", change };
      leader.sendEvent(event);
      expect(await view.nextEvents()).toEqual([event]);
    }
    leader.sendEvent(positionEvent(1));
    expect(await follower.nextEvents()).toEqual([positionEvent(1)]);
    expect(await (await follow()).nextEvents("joined")).toEqual([positionEvent(1)]);
  });

  test("passes on only what is newer than it has", async () => {
    const origin = await serveTalksWithNotes();
    const [leader, late] = [await connectLive(origin, { part: "lead" }), await connectLive(origin, { part: "lead" })];
    leader.sendEvent(positionEvent(1));
    await late.nextEvents();
    late.send({ kind: "update", entries: [{ time: 5, writer: "late", event: positionEvent(9) }] });
    late.sendEvent(positionEvent(2));
    expect(await leader.nextEvents()).toEqual([positionEvent(2)]);
  });

  test("ignores malformed messages and keeps working", async () => {
    const origin = await serveTalksWithNotes();
    const [leader, follower] = [
      await connectLive(origin, { part: "lead" }),
      await connectLive(origin, { part: "follow" }),
    ];
    for (const text of ["{", "null", "7", '{"kind":"update","entries":[{}]}', '{"kind":"window"}', '{"kind":"shows"}'])
      leader.socket.send(text);
    leader.sendEvent(positionEvent(-1));
    leader.sendEvent(positionEvent(1));
    expect(await follower.nextEvents()).toEqual([positionEvent(1)]);
  });

  test("notifies followers when the presenter disconnects and reconnects", async () => {
    const origin = await serveTalksWithNotes();
    const leader = await connectLive(origin, { part: "lead" });
    await leader.next("windows");
    const follower = await connectLive(origin, { part: "follow" }, viewerHeaders);
    expect((await follower.next("joined")).windows).toHaveLength(1);
    leader.socket.close();
    expect((await follower.next("windows")).windows).toEqual([]);
    expect((await (await connectLive(origin, { part: "follow" }, viewerHeaders)).next("joined")).windows).toEqual([]);
    await connectLive(origin, { part: "lead" });
    expect((await follower.next("windows")).windows).toHaveLength(1);
  });
});

test("a list is told of the talks that are being given, but a viewer not of a draft", async () => {
  const origin = await serveTalksWithNotes();
  const [viewer, author] = [
    await connectLive(origin, { path: "" }, viewerHeaders),
    await connectLive(origin, { path: "" }),
  ];
  const nextPaths = async (page) => (await page.next("talks")).talks.map(({ path }) => path);
  await connectLive(origin, { part: "lead", path: "other.slide" });
  (await connectLive(origin, { part: "lead", path: "draft.slide" })).announce({ hasAudience: true });
  expect(await nextPaths(author)).toEqual(["draft.slide"]);
  const leader = await connectLive(origin, { part: "lead" });
  leader.announce({ hasAudience: true });
  expect([await nextPaths(viewer), await nextPaths(author)]).toEqual([["t.slide"], ["draft.slide", "t.slide"]]);
  leader.socket.close();
  expect(await nextPaths(viewer)).toEqual([]);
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
