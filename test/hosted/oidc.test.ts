import { once } from "node:events";
import Provider from "oidc-provider";
import { describe, expect, onTestFinished, test } from "vitest";
import { expectTitle } from "../browser/stage-support.ts";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { connectLive } from "../support/live-client.ts";
import { serveFiles } from "../support/server.ts";
import { files, findFreePort, parseLog, SECRET } from "./support.ts";

const openPage = useBrowser();

/**
 * Starts an OpenID provider, whose form accepts any name, and a server that uses it. The provider is on `localhost`
 * and the server on `127.0.0.1`, so that the browser treats them as different sites.
 */
async function startWithProvider(...flags) {
  const [port, providerPort] = [await findFreePort(), await findFreePort()];
  const [url, issuer] = [`http://127.0.0.1:${port}/talks`, `http://localhost:${providerPort}`];
  const claims = (sub) => ({
    sub,
    email: sub,
    email_verified: !sub.startsWith("unverified"),
    groups: sub.startsWith("ada") ? ["speakers"] : [],
  });
  const provider = new Provider(issuer, {
    clients: [{ client_id: "talks", client_secret: SECRET, redirect_uris: [`${url}/-/signed-in`] }],
    pkce: { required: () => true },
    claims: { email: ["email", "email_verified", "groups"] },
    findAccount: (_, accountId) => ({ accountId, claims: () => claims(accountId) }),
  });
  // Without this policy, the provider's form would load a font from another host.
  provider.use((context, next) =>
    next().then(() => context.set("content-security-policy", "default-src 'self' 'unsafe-inline'")),
  );
  const listener = provider.listen(providerPort, "127.0.0.1");
  onTestFinished(() => listener.close().closeAllConnections());
  const args = `-hosted -auth oidc -url ${url} -oidc-issuer ${issuer} -oidc-client-id talks -allow @example.test -presenters group:speakers -play=false`;
  const env = { PRESENT_OIDC_CLIENT_SECRET: SECRET, PRESENT_SESSION_SECRET: SECRET.repeat(2) };
  const start = (...more) => serveFiles(files, [...args.split(" "), ...flags, ...more], { env });
  return { url, start, listener, server: await start("-http", `127.0.0.1:${port}`) };
}

async function signIn(page, name) {
  await page.fill("[name=login]", name);
  await page.fill("[name=password]", "any");
  await page.getByRole("button", { name: "Sign-in" }).click();
  await page.getByRole("button", { name: "Continue" }).click();
}

const getSessionHeaders = async (page) => ({
  cookie: (await page.context().cookies())
    .filter(({ name }) => name === "present-session")
    .map(({ name, value }) => `${name}=${value}`)
    .join(),
});

describe.skipIf(isBrowserMissing)("sign-in with a provider", () => {
  test("returns to the requested slide, is valid on every server, and ends when the user signs out", async () => {
    const { url, server, start } = await startWithProvider();
    const page = await openPage(`${url}/t.slide?view=slides#3`);
    await signIn(page, "ada@example.test");
    await expectTitle(page).toBe("Two");
    expect(page.url()).toBe(`${url}/t.slide?view=slides#3`);

    const headers = await getSessionHeaders(page);
    const status = async (origin, cookie = headers.cookie) =>
      (await fetch(`${origin}/talks/t.slide?view=presenter`, { headers: { cookie } })).status;
    expect(await status((await start()).origin)).toBe(200);
    expect(await status(server.origin, headers.cookie.replace("=ey", "=eY"))).toBe(401);

    const { socket } = await connectLive(url, { part: "lead" }, headers);
    const closed = once(socket, "close");
    await page.goto(`${url}/`);
    await page.getByRole("link", { name: "Account" }).click();
    await page.getByText("ada@example.test, a presenter").waitFor();
    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByText("You are signed out").waitFor();
    await closed;
    expect(await status(server.origin)).toBe(401);
    expect(parseLog(server)).toContainEqual(expect.objectContaining({ msg: "signed in", user: "ada@example.test" }));
    for (const secret of [SECRET, "code=", headers.cookie.slice(-20)]) expect(server.output).not.toContain(secret);
  });

  test("after signing out, a page waits for a click, and the provider then asks who is there", async () => {
    const { url } = await startWithProvider();
    const page = await openPage(`${url}/-/sign-in?to=/talks/-/account`);
    await signIn(page, "bob@example.test");
    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByText("You are signed out").waitFor();
    const tab = await page.context().newPage();
    await tab.goto(`${url}/t.slide#3`);
    await tab.reload();
    await tab.getByText("You are signed out").waitFor();
    await tab.getByRole("link", { name: "Sign in" }).click();
    await signIn(tab, "ada@example.test");
    await expectTitle(tab).toBe("Two");

    // A session that merely ends is renewed without a click again.
    await tab.context().clearCookies({ name: "present-session" });
    await page.goto(`${url}/t.slide#4`);
    await expectTitle(page).toBe("Three");
  });

  test("a sign-in that is cancelled, runs out, or is by the wrong user still ends at the requested slide", async () => {
    const { url, server } = await startWithProvider();
    const page = await openPage(`${url}/t.slide?view=slides#3`);
    const tryAgain = () => page.getByRole("link", { name: "Try again" }).click();
    await page.getByRole("link", { name: "Cancel" }).click();
    await page.getByText("The sign-in was cancelled").waitFor();
    expect(parseLog(server).find(({ msg }) => msg === "sign-in failed").cause).toContain("access_denied");
    await tryAgain();

    await page.locator("[name=login]").waitFor();
    await page.context().clearCookies({ name: /^present-attempt/ });
    await signIn(page, "eve@other.test");
    await page.getByText("The sign-in took too long").waitFor();
    await page.reload();
    await tryAgain();

    await page.getByText("This site is not open to you").waitFor();
    await page.context().clearCookies({ domain: "localhost" });
    await page.getByRole("link", { name: "Use another account" }).click();
    await signIn(page, "bob@example.test");
    await expectTitle(page).toBe("Two");
    expect(page.url()).toBe(`${url}/t.slide?view=slides#3`);
  });

  test("expires, also for open sockets, and is then renewed without a form", async () => {
    const { url } = await startWithProvider("-session-time", "5s");
    const page = await openPage(`${url}/t.slide`);
    await signIn(page, "bob@example.test");
    await page.waitForURL(`${url}/t.slide`);
    const headers = await getSessionHeaders(page);
    expect((await fetch(`${url}/t.slide?view=presenter`, { headers })).status).toBe(403);
    await once((await connectLive(url, { part: "follow" }, headers)).socket, "close");
    expect((await fetch(`${url}/file.txt`, { headers })).status).toBe(401);
    await page.getByText("Your sign-in has run out").waitFor();
    await page.goto(`${url}/t.slide?view=slides#4`);
    await expectTitle(page).toBe("Three");
  });

  test("refuses a user of another domain, and an email address that is not verified", async () => {
    const { url } = await startWithProvider();
    for (const name of ["eve@other.test", "unverified@example.test"]) {
      const page = await openPage(`${url}/t.slide`);
      await signIn(page, name);
      await page.getByText("This site is not open to you").waitFor();
      expect(await getSessionHeaders(page)).toEqual({ cookie: "" });
      await page.getByRole("link", { name: "Use another account" }).click();
      await page.locator("[name=login]").waitFor();
    }
  });

  test("never redirects to another site, and reports a bad callback or an unreachable provider", async () => {
    const { url, start, listener } = await startWithProvider();
    const page = await openPage(`${url}/-/sign-in?to=${encodeURIComponent("@localhost:1/talks/")}`);
    await signIn(page, "bob@example.test");
    await page.waitForURL(`${url}/`);
    expect((await fetch(`${url}/-/signed-in?code=x&state=y`)).status).toBe(400);
    listener.close().closeAllConnections();
    const later = await start();
    const failed = await fetch(`${later.origin}/talks/-/sign-in?to=%2Ftalks%2Ft.slide%233`);
    expect(failed.status).toBe(502);
    expect(await failed.text()).toContain('href="/talks/-/sign-in?to=%2Ftalks%2Ft.slide%233"');
    await expect.poll(() => later.output).toContain("ECONNREFUSED");
  });
});
