import { expect, test } from "vitest";
import { matchesAny } from "../../server/hosted/auth/rules.ts";
import { startApp } from "../support/app.ts";
import { connectLive } from "../support/live-client.ts";
import { connectRunSocket } from "../support/run-client.ts";
import { asUser, bearerHeaders, files, SECRET } from "./support.ts";

const PRESENTER_VIEW = "/t.slide?view=presenter";
const hosted = {
  auth: "proxy",
  trustProxy: ["127.0.0.0/8"],
  presenters: ["ada@example.test"],
  tokens: [`feed:${SECRET}`],
};

test("sign-in covers every route but the health checks", async () => {
  const { app, get, client, origin } = await startApp(files, { hosted });
  const routes = Array.from(app.printRoutes({ commonPrefix: false }).matchAll(/── (\/\S*)/g), ([, path]) => path);
  const paths = [
    ...routes,
    "/",
    "/t.slide",
    "/file.txt",
    "/-/static/icon.svg",
    "/-/api/doc/t.slide",
    "/-/health/../../",
  ];
  expect(routes).toEqual(expect.arrayContaining(["/-/metrics", "/-/health", "/socket"]));
  for (const path of paths) {
    const { status } = await (path === "/compile" ? client.post(path) : get(path));
    expect([path, status]).toEqual([path, /^\/-\/(health|ready)$/.test(path) ? 200 : 401]);
  }
  await expect(connectRunSocket(origin)).rejects.toThrow("401");
  await expect(connectLive(origin, { part: "follow" })).rejects.toThrow("401");
});

test("the rules decide who is a presenter, and being on this machine does not count", async () => {
  const { get } = await startApp(files, { hosted: { ...hosted, allow: ["@example.test"] }, presenterToken: "x" });
  await get(PRESENTER_VIEW)
    .set(asUser("ada"))
    .expect(200, /SECRETNOTE/);
  await get(`${PRESENTER_VIEW}&presenter=x`).set(asUser("bob")).expect(403);
  await get("/draft.slide").set(asUser("bob")).expect(404);
  await get("/t.slide").set(asUser("bob")).expect(200);
  await get("/t.slide")
    .set("x-forwarded-user", "eve@other.test")
    .expect(403, /not among those/);
  await get("/t.slide").set("x-forwarded-user", "eve, ada@example.test").expect(401);
});

test("the user's header counts only from a trusted proxy, and groups only when their header is configured", async () => {
  const headers = { ...asUser("bob"), "x-forwarded-groups": "staff, speakers", "x-forwarded-for": "127.0.0.1" };
  const status = async (more, remoteAddress) => {
    const { app } = await startApp(files, { hosted: { ...hosted, presenters: ["group:speakers"], ...more } });
    return (await app.inject({ url: PRESENTER_VIEW, headers, remoteAddress })).statusCode;
  };
  const withGroupsHeader = { proxyGroupsHeader: "X-Forwarded-Groups" };
  expect([
    await status(withGroupsHeader, "::ffff:127.0.0.1"),
    await status(withGroupsHeader, "192.0.2.7"),
    await status({}),
  ]).toEqual([200, 401, 403]);
});

test("a token makes a viewer, unless it is listed among the presenters", async () => {
  const { get } = await startApp(files, { hosted: { ...hosted, presenters: ["*"] } });
  await get("/file.txt").set(bearerHeaders).expect(200);
  await get("/file.txt").auth("anyone", SECRET).expect(200);
  await get(`/-/feed.atom?token=${SECRET}`).expect(200);
  await get("/-/feed.atom")
    .expect(401)
    .expect("www-authenticate", /^Basic/);
  await get(`/file.txt?token=${SECRET}`).expect(401);
  await get("/file.txt")
    .set("authorization", `Bearer ${SECRET}x`)
    .expect(401)
    .expect("www-authenticate", /^Bearer/);
  await get(PRESENTER_VIEW).set(bearerHeaders).expect(403);

  const publicSite = await startApp(files, {
    hosted: { ...hosted, auth: "public", presenters: ["token:feed"] },
  });
  await publicSite.get("/t.slide").set("host", "any.name.test").expect(200);
  await publicSite.get(PRESENTER_VIEW).set(asUser("ada")).expect(403);
  await publicSite.get("/-/metrics").set(asUser("ada")).expect(401);
  await publicSite.get(PRESENTER_VIEW).set(bearerHeaders).expect(200);
});

test.each([
  ["@example.test", "Ada@EXAMPLE.test", true],
  ["@example.test", "ada@notexample.test", false],
  ["@example.test", "ada@example.test.other", false],
  ["@example.test", "ada@other.test@example.test", false],
  ["kim@example.test", "\u212aim@example.test", false],
  ["token:ci", "token:ci", false],
  ["group:ada", "group:ada", false],
])("whether the rule %s matches the user %s is %s", (rule, name, isMatch) => {
  expect(matchesAny([rule], { name, groups: [] })).toBe(isMatch);
});

test("each presenter leads a room of their own", async () => {
  const { origin } = await startApp(files, { hosted: { ...hosted, presenters: ["*"] }, url: "https://talks.test" });
  const [ada, cy] = await Promise.all(["ada", "cy"].map((name) => connectLive(origin, { part: "lead" }, asUser(name))));
  ada.send({ kind: "links", purpose: "follow" });
  const link = new URL((await ada.next("links")).links[0].url);
  const follower = await connectLive(
    origin,
    { part: "follow", leader: link.searchParams.get("follow") },
    asUser("bob"),
  );
  await follower.next("joined");
  cy.sendEvent({ kind: "position", slide: 1, step: 0 });
  await cy.flush();
  ada.sendEvent({ kind: "position", slide: 2, step: 0 });
  expect([link.origin, (await follower.nextEvents())[0].slide]).toEqual(["https://talks.test", 2]);
});
