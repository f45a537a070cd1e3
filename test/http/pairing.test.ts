import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { PAIRING_ENDED } from "../../server/protocol/live.ts";
import { connectLive, positionEvent, serveTalksWithNotes } from "../support/live-client.ts";
import { viewerHeaders } from "../support/viewer.ts";

async function presenting() {
  // The name only goes into links.
  const origin = await serveTalksWithNotes({ origHost: "talks.example:3999", presenter: "local" });
  const stage = await connectLive(origin, { part: "lead" });
  const get = (path: string, headers = viewerHeaders, method = "GET") =>
    fetch(origin + path, { headers, method, redirect: "manual" });
  const offer = async () => {
    stage.send({ kind: "links", purpose: "pair" });
    const { pathname, search } = new URL((await stage.next("links")).links[0].url);
    return pathname + search;
  };
  const pair = async () => ({
    ...viewerHeaders,
    cookie: (await get(await offer())).headers.getSetCookie()[0].split(";")[0],
  });
  return { origin, stage, get, offer, pair };
}

function letPass(minutes: number): void {
  const now = Date.now();
  const clock = vi.spyOn(Date, "now").mockReturnValue(now + minutes * 60_000);
  onTestFinished(() => clock.mockRestore());
}

test("a code works once, unless a newer one or five minutes have come first", async () => {
  const { get, offer } = await presenting();
  const [replaced, link] = [await offer(), await offer()];
  await get(link, viewerHeaders, "HEAD");
  const { status, headers } = await get(link);
  expect([status, headers.get("location")]).toEqual([303, "/t.slide?view=presenter"]);
  expect(headers.get("set-cookie")).toContain("HttpOnly");
  for (const spent of [link, replaced, "/-/pair"]) expect((await get(spent)).status).toBe(403);

  const late = await offer();
  letPass(6);
  expect((await get(late)).status).toBe(403);
});

test("a phone gets the lead and the notes of one talk, and nothing more", async () => {
  const { origin, stage, get, pair } = await presenting();
  const paired = await pair();
  expect(await (await get("/t.slide?view=presenter", paired)).text()).toContain("A secret");
  expect((await get("/other.slide?view=presenter", paired)).status).toBe(403);
  expect((await get("/draft.slide", paired)).status).toBe(404);
  const elsewhere = await connectLive(origin, { part: "lead", path: "other.slide" }, paired);
  expect((await elsewhere.next("rights")).rights.lead).toBe(false);

  const phone = await connectLive(origin, { part: "lead", view: "presenter" }, paired);
  expect((await phone.next("rights")).rights).toMatchObject({ lead: true, notes: true, author: false, pair: false });
  phone.sendEvent({ kind: "snippet", snippet: 0, change: { kind: "edit", text: "echo" } });
  phone.send({ kind: "revoke" });
  phone.sendEvent(positionEvent(1));
  expect((await stage.next("event")).sent.event).toEqual(positionEvent(1));
});

test("revoking ends the pairing, its socket and any unused code", async () => {
  const { origin, stage, get, offer, pair } = await presenting();
  const [paired, unused] = [await pair(), await offer()];
  const phone = await connectLive(origin, { part: "lead", view: "presenter" }, paired);
  stage.send({ kind: "revoke" });
  expect((await once(phone.socket, "close"))[0]).toBe(PAIRING_ENDED);
  for (const path of ["/t.slide?view=presenter", unused]) expect((await get(path, paired)).status).toBe(403);
});

test("after twelve hours a phone no longer leads, even on a socket that stayed open", async () => {
  const { origin, pair } = await presenting();
  const phone = await connectLive(origin, { part: "lead", view: "presenter" }, await pair());
  letPass(12 * 60 + 1);
  phone.sendEvent(positionEvent(1));
  expect((await once(phone.socket, "close"))[0]).toBe(PAIRING_ENDED);
});

test("a server on loopback has no link to offer", async () => {
  const stage = await connectLive(await serveTalksWithNotes(), { part: "lead" });
  stage.send({ kind: "links", purpose: "pair" });
  expect((await stage.next("links")).links).toEqual([]);
});
