import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { PAIRING_ENDED } from "../../server/protocol/live.ts";
import { connectLive, positionEvent, serveTalksWithNotes } from "../support/live-client.ts";
import { viewerHeaders } from "../support/viewer.ts";

/** Starts a server and connects a presenter. `pair` returns the request headers of a newly paired phone. */
async function startPresenting() {
  // The host name only appears in links. Nothing connects to it.
  const origin = await serveTalksWithNotes({ origHost: "talks.example:3999", presenter: "local" });
  const leader = await connectLive(origin, { part: "lead" });
  const get = (path, headers = viewerHeaders, method = "GET") =>
    fetch(origin + path, { headers, method, redirect: "manual" });
  const createLink = async () => {
    leader.send({ kind: "links", purpose: "pair" });
    const { pathname, search } = new URL((await leader.next("links")).links[0].url);
    return pathname + search;
  };
  const pair = async () => ({
    ...viewerHeaders,
    cookie: (await get(await createLink())).headers.getSetCookie()[0].split(";")[0],
  });
  return { origin, leader, get, createLink, pair };
}

function advanceClock(minutes) {
  const now = Date.now();
  const clock = vi.spyOn(Date, "now").mockReturnValue(now + minutes * 60_000);
  onTestFinished(() => clock.mockRestore());
}

test("a pairing link works once, and not after five minutes or once a newer link exists", async () => {
  const { get, createLink } = await startPresenting();
  const [replaced, link] = [await createLink(), await createLink()];
  await get(link, viewerHeaders, "HEAD");
  const { status, headers } = await get(link);
  expect([status, headers.get("location")]).toEqual([303, "/t.slide?view=presenter"]);
  expect(headers.get("set-cookie")).toContain("HttpOnly");
  for (const invalidLink of [link, replaced, "/-/pair"]) expect((await get(invalidLink)).status).toBe(403);

  const expiredLink = await createLink();
  advanceClock(6);
  expect((await get(expiredLink)).status).toBe(403);
});

test("a paired phone may lead one talk and read its notes, and nothing more", async () => {
  const { origin, leader, get, pair } = await startPresenting();
  const phoneHeaders = await pair();
  expect(await (await get("/t.slide?view=presenter", phoneHeaders)).text()).toContain("A secret");
  expect((await get("/other.slide?view=presenter", phoneHeaders)).status).toBe(403);
  expect((await get("/draft.slide", phoneHeaders)).status).toBe(404);
  const inOtherTalk = await connectLive(origin, { part: "lead", path: "other.slide" }, phoneHeaders);
  expect((await inOtherTalk.next("rights")).rights.lead).toBe(false);

  const phone = await connectLive(origin, { part: "lead", view: "presenter" }, phoneHeaders);
  expect((await phone.next("rights")).rights).toMatchObject({ lead: true, notes: true, author: false, pair: false });
  phone.sendEvent({ kind: "snippet", snippet: "a", change: { kind: "edit", text: "echo" } });
  phone.send({ kind: "revoke" });
  phone.sendEvent(positionEvent(1));
  expect(await leader.nextEvents()).toEqual([positionEvent(1)]);
});

test("revoking ends the pairing, closes its socket and cancels any unused link", async () => {
  const { origin, leader, get, createLink, pair } = await startPresenting();
  const [phoneHeaders, unused] = [await pair(), await createLink()];
  const phone = await connectLive(origin, { part: "lead", view: "presenter" }, phoneHeaders);
  leader.send({ kind: "revoke" });
  expect((await once(phone.socket, "close"))[0]).toBe(PAIRING_ENDED);
  for (const path of ["/t.slide?view=presenter", unused]) expect((await get(path, phoneHeaders)).status).toBe(403);
});

test("after twelve hours a phone no longer leads, even on a socket that stayed open", async () => {
  const { origin, pair } = await startPresenting();
  const phone = await connectLive(origin, { part: "lead", view: "presenter" }, await pair());
  advanceClock(12 * 60 + 1);
  phone.sendEvent(positionEvent(1));
  expect((await once(phone.socket, "close"))[0]).toBe(PAIRING_ENDED);
});

test("a server that listens only on loopback offers no pairing link", async () => {
  const leader = await connectLive(await serveTalksWithNotes(), { part: "lead" });
  leader.send({ kind: "links", purpose: "pair" });
  expect((await leader.next("links")).links).toEqual([]);
});
