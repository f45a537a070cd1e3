import { hostname } from "node:os";
import { expect, test } from "vitest";
import { startApp } from "../support/app.ts";
import { asDraft, createTalk, talkWithBody } from "../support/documents.ts";
import { viewerHeaders } from "../support/viewer.ts";

const files = {
  "a.slide": talkWithBody("Text\n\n: SECRETNOTE"),
  "quote.slide": createTalk("Q", ".code a.slide\n\n.code draft.slide\n\n.include a.slide\n\n.include draft.slide"),
  "draft.slide": asDraft(createTalk("D", "SECRETDRAFT")),
};
const PRESENTER_VIEW = "/a.slide?view=presenter";

test("notes are only in the presenter's view, and drafts only for a presenter", async () => {
  const { get, getAsViewer } = await startApp(files);
  expect(
    (
      await get(PRESENTER_VIEW)
        .expect(200)
        .expect("cache-control", /private/)
    ).text,
  ).toContain("SECRETNOTE");
  expect((await get("/a.slide")).text).not.toContain("SECRETNOTE");
  expect((await get("/draft.slide").expect(200)).text).toContain("SECRETDRAFT");

  await getAsViewer(PRESENTER_VIEW).expect(403);
  await getAsViewer("/draft.slide").expect(404);
  const views = ["", "?view=read", "?view=slides", "?view=presenter"];
  const pages = Object.keys(files).flatMap((name) => [
    ...views.map((query) => `/${name}${query}`),
    ...["html", "text", "json"].map((as) => `/-/api/doc/${name}?as=${as}`),
  ]);
  for (const path of [...pages, "/"])
    expect([path, /SECRET/.test((await getAsViewer(path)).text)]).toEqual([path, false]);
});

test("with notes turned off, not even the presenter gets them", async () => {
  const { get } = await startApp(files, { notes: false });
  await get(PRESENTER_VIEW).expect(403);
  expect((await get("/-/api/doc/a.slide?as=json")).text).not.toContain("SECRETNOTE");
});

test.each(["forwarded", "x-forwarded-for", "x-forwarded-host", "x-real-ip", "via"])(
  "a client behind a proxy that sets %s is a viewer",
  async (header) => {
    const { get } = await startApp(files);
    await get(PRESENTER_VIEW).set(header, "x").expect(403);
  },
);

test("a client from another machine is a viewer, whatever its Host header says", async () => {
  const { app } = await startApp(files);
  const statusFrom = async (remoteAddress) => (await app.inject({ url: PRESENTER_VIEW, remoteAddress })).statusCode;
  expect([await statusFrom("192.0.2.7"), await statusFrom("127.0.0.1")]).toEqual([403, 200]);
});

test.each([{ presenter: "link" }, { origHost: "talks.test" }])(
  "with %o, only the holder of the presenter's link is a presenter",
  async (options) => {
    const { get } = await startApp(files, { presenterToken: "token", ...options });
    await get(PRESENTER_VIEW).expect(403);
    await get("/a.slide?presenter=wrong").expect(403);
    const { headers } = await get(`${PRESENTER_VIEW}&presenter=token`).expect(303).expect("location", PRESENTER_VIEW);
    const [cookie] = headers["set-cookie"];
    expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);
    await get(PRESENTER_VIEW).set(viewerHeaders).set("cookie", cookie.split(";")[0]).expect(200);
  },
);

test("an unknown Host is refused on every route, and the message names the flag that allows it", async () => {
  const { get } = await startApp(files, { origHost: "talks.test" });
  for (const path of ["/", "/a.slide", "/-/static/icon.svg", "/-/api/doc/a.slide", "/socket", "/nothing"])
    await get(path)
      .set("host", "rebound.test:3999")
      .expect(403, /-orighost/);
  for (const host of ["talks.test", "TALKS.test:80", "localhost:1", "[::1]:1", "192.0.2.7", hostname()])
    await get("/").set("host", host).expect(200);
});

test("a request that runs or changes something must come from our own origin", async () => {
  const { client, origin } = await startApp(files);
  const refusal = /Only this server's own pages/;
  for (const from of ["http://elsewhere.test", "null", "http://127.0.0.1:1"]) {
    await client.post("/compile").set("origin", from).expect(403, refusal);
    const upgrade = { connection: "upgrade", upgrade: "websocket", origin: from };
    for (const path of ["/socket", "/-/live?path=a.slide"]) await client.get(path).set(upgrade).expect(403, refusal);
  }
  await client.post("/compile").set("sec-fetch-site", "cross-site").expect(403, refusal);
  await client.post("/a.slide").set("origin", origin).expect(405);
});
