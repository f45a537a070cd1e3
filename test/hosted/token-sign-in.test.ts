import { describe, expect, test } from "vitest";
import { returnPathOf } from "../../server/hosted/auth/account-routes.ts";
import { SignedCookies } from "../../server/hosted/auth/signed-cookies.ts";
import { startApp } from "../support/app.ts";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { serveFiles } from "../support/server.ts";
import { bearerHeaders, files, findFreePort, SECRET, startProgram, waitForPort } from "./support.ts";

const PRESENTER_VIEW = "/t.slide?view=presenter";
const FEED_SECRET = "a-feed-reader's-secret";
const hosted = { auth: "public", presenters: ["token:ada"], tokens: [`ada:${SECRET}`, `feed:${FEED_SECRET}`] };
const openPage = useBrowser();

const signIn = ({ client }, secret) => client.post("/-/sign-in").type("form").send({ secret, to: PRESENTER_VIEW });
const cookieOf = ({ headers }) => ({ cookie: headers["set-cookie"][0].split(";")[0] });

test("only a presenter's secret signs in, and the session ends with its token", async () => {
  const site = await startApp(files, { hosted });
  for (const wrong of ["", "wrong", FEED_SECRET]) await signIn(site, wrong).expect(403, /not a presenter/);
  await signIn(site, SECRET)
    .set("origin", "https://other.test")
    .expect(403, /own pages/);
  const response = await signIn(site, ` ada:${SECRET}\n`).set("x-forwarded-proto", "https").expect(303);
  expect(response.headers).toMatchObject({ location: PRESENTER_VIEW });
  expect(response.headers["set-cookie"][0]).toMatch(/HttpOnly; Secure/);
  expect(site.logged.join() + JSON.stringify(response.headers)).not.toContain(SECRET);

  const statusAfterRestart = async (change, headers = cookieOf(response)) =>
    (await (await startApp(files, { hosted: { ...hosted, ...change } })).get(PRESENTER_VIEW).set(headers)).status;
  const more = { tokens: [`cy:${FEED_SECRET}`, `ada:${SECRET}`], presenters: ["token:ada", "token:cy"] };
  expect(await statusAfterRestart(more)).toBe(200);
  expect(await statusAfterRestart({ tokens: [`ada:${SECRET}2`] })).toBe(403);
  expect(await statusAfterRestart({ ...more, tokens: [`cy:${SECRET}`] })).toBe(403);
  expect(await statusAfterRestart({ presenters: ["token:feed"] })).toBe(403);

  const signedBy = (secret) => {
    const cookies = new SignedCookies(` ${secret}`, { path: "/", isSecure: false });
    return { cookie: cookies.format("present-session", { name: "token:ada", id: "1" }, 60).split(";")[0] };
  };
  await site.get(PRESENTER_VIEW).set(signedBy(SECRET)).expect(200);
  expect(await statusAfterRestart(more, signedBy(FEED_SECRET))).toBe(403);
});

test("wrong guesses are limited for each address, in the form and in headers", async () => {
  const site = await startApp(files, { hosted: { ...hosted, trustProxy: ["127.0.0.1"] } });
  const guessInHeader = (secret) => site.get("/t.slide").auth("anyone", secret).expect(200);
  for (let count = 0; count < 12; count++) await guessInHeader("the proxy's password");
  for (let count = 0; count < 8; count++) await guessInHeader(`wrong${count}`);
  const session = cookieOf(await signIn(site, SECRET).expect(303));
  await signIn(site, "the tenth").expect(403);
  for (const secret of ["the eleventh", SECRET]) await signIn(site, secret).expect(429, /Try again in \d+ s/);
  await site.get(PRESENTER_VIEW).set(bearerHeaders).expect(403);
  await site.get(PRESENTER_VIEW).set(session).expect(200);
  await site.get("/-/metrics").auth("anyone", FEED_SECRET).expect(200);
  await signIn(site, SECRET).set("x-forwarded-for", "192.0.2.1").expect(303);
});

test("a site with no presenters says how to get one", async () => {
  const { get } = await startApp(files, { hosted: { auth: "public" } });
  await get(PRESENTER_VIEW).expect(403, /-presenters token:NAME/);
});

test.each([
  ["/a.slide?view=presenter#3", "/", "/a.slide?view=presenter#3"],
  ["//other.test/", "/", "/"],
  ["/.//other.test/", "/", "/"],
  ["/\\other.test/", "/", "/"],
  ["@other.test/", "/", "/"],
  ["/in/../out", "/in/", "/in/"],
  [undefined, "/in/", "/in/"],
])("a sign-in that asks for %s under %s leads to %s", (to, rootUrl, path) => {
  expect(returnPathOf(to, rootUrl)).toBe(path);
});

test.skipIf(isMissing("valkey-server"))("two servers share sessions, sign-outs and the count of guesses", async () => {
  const port = await findFreePort();
  startProgram("valkey-server", ["--port", `${port}`, "--bind", "127.0.0.1", "--save", ""], {
    cwd: createTempFolder(),
  });
  await waitForPort(port);
  const start = () => startApp(files, { hosted: { ...hosted, redis: `redis://127.0.0.1:${port}` } });
  const [one, two] = [await start(), await start()];
  const session = cookieOf(await signIn(one, SECRET));
  await two.get(PRESENTER_VIEW).set(session).expect(200);
  await two.client.post("/-/sign-out").set(session).expect(303);
  await expect.poll(async () => (await one.get(PRESENTER_VIEW).set(session)).status).toBe(403);
  for (let count = 0; count < 10; count++) await signIn(one, `wrong${count}`).expect(403);
  await signIn(two, SECRET).expect(429);
});

describe.skipIf(isBrowserMissing)("in Chromium, under a prefix", () => {
  test("the presenter view and the remote's link lead to the form and back", async () => {
    const flags = `-hosted -auth public -prefix /in -play=false -presenters token:ada -token ada:${SECRET}`;
    const server = await serveFiles(files, flags.split(" "));
    await expect.poll(() => server.output).toContain(`Presenters sign in at ${server.origin}/in/-/sign-in`);
    const submit = async (page, secret) => {
      await page.getByLabel("Secret").fill(secret);
      await page.keyboard.press("Enter");
    };
    const view = `${server.origin}/in/draft.slide?view=presenter`;
    const laptop = await openPage(`${server.origin}/in${PRESENTER_VIEW}#2`);
    await submit(laptop, "wrong");
    await laptop.getByRole("alert").waitFor();
    await submit(laptop, SECRET);
    await laptop.waitForURL(`${server.origin}/in${PRESENTER_VIEW}#2`);

    await laptop.goto(view);
    const link = laptop.locator("dialog .link a");
    // The key works only once the page has connected, and has learnt that it is the presenter's.
    const openPairingDialog = () =>
      expect.poll(() => laptop.keyboard.press("m").then(() => link.waitFor({ timeout: 1000 }))).toBeUndefined();
    await openPairingDialog();
    const phone = await openPage(await link.getAttribute("href"));
    await submit(phone, SECRET);
    await phone.waitForURL((url) => url.href.startsWith(view));

    await laptop.goto(`${server.origin}/in/t.slide#2`);
    await openPairingDialog();
    const account = await laptop.context().newPage();
    await account.goto(`${server.origin}/in/-/account`);
    await account.getByRole("button", { name: "Sign out" }).click();
    expect(await laptop.getByRole("link", { name: "Sign in again." }).getAttribute("href")).toBe("?view=presenter#2");
  });
});
