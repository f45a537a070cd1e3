// These tests imitate the habits of real providers that oidc-provider does not have.
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { readIdentity } from "../../server/hosted/auth/claims.ts";
import { matchesAny } from "../../server/hosted/auth/rules.ts";
import { serveFiles } from "../support/server.ts";
import { files, parseLog, SECRET } from "./support.ts";

const CLIENT_ID = "123-abc.apps.example.test";
const [POST, BASIC] = ["client_secret_post", "client_secret_basic"];
const ada = { email: "ada@example.test" };

/** Starts a provider that offers some ways to authenticate a client and accepts one, and a server that uses it. */
async function startWithMock({ offered = [POST, BASIC], accepted = POST, rules = "-allow @example.test" } = {}) {
  const state = { claims: {}, userInfo: undefined, methods: [] };
  const encode = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
  const answer = async (request) => {
    if (request.url === "/userinfo") return state.userInfo ? [200, { sub: "u1", ...state.userInfo }] : [503, {}];
    if (request.url !== "/token") {
      const endpoints = ["authorization", "token", "userinfo"].map((name) => [`${name}_endpoint`, `${issuer}/${name}`]);
      const methods = offered && { token_endpoint_auth_methods_supported: offered };
      return [200, { issuer, ...Object.fromEntries(endpoints), ...methods }];
    }
    const form = new URLSearchParams(await text(request));
    const basic = request.headers.authorization?.replace("Basic ", "");
    const credentials = basic
      ? decodeURIComponent(atob(basic))
      : `${form.get("client_id")}:${form.get("client_secret")}`;
    state.methods.push(basic ? BASIC : POST);
    if (state.methods.at(-1) !== accepted || credentials !== `${CLIENT_ID}:${SECRET}`)
      return [401, { error: "invalid_client", error_description: "The client was not found" }];
    const iat = Math.floor(Date.now() / 1000);
    const claims = { iss: issuer, aud: CLIENT_ID, sub: "u1", iat, exp: iat + 600, nonce: form.get("code") };
    const idToken = `${encode({ alg: "RS256" })}.${encode({ ...claims, ...state.claims })}.c2ln`;
    return [200, { token_type: "Bearer", access_token: "access", id_token: idToken }];
  };
  const provider = createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(provider, "listening");
  onTestFinished(() => provider.close().closeAllConnections());
  const issuer = `http://127.0.0.1:${provider.address().port}`;
  const flags = `-hosted -auth oidc -url http://127.0.0.1 -oidc-issuer ${issuer} -oidc-client-id ${CLIENT_ID} -play=false`;
  const server = await serveFiles(files, `${flags} ${rules}`.split(" "), {
    env: { PRESENT_OIDC_CLIENT_SECRET: SECRET },
  });

  /** Returns the status of the callback, with its line in the log. */
  const signIn = async (claims, userInfo) => {
    Object.assign(state, { claims, userInfo });
    const begun = await fetch(`${server.origin}/-/sign-in`, { redirect: "manual" });
    const query = new URL(begun.headers.get("location")).searchParams;
    const { status, headers } = await fetch(
      `${server.origin}/-/signed-in?state=${query.get("state")}&code=${query.get("nonce")}`,
      { redirect: "manual", headers: { cookie: begun.headers.get("set-cookie").split(";")[0] } },
    );
    const findLine = () => parseLog(server).find(({ requestId }) => requestId === headers.get("x-request-id"));
    await expect.poll(findLine).toBeDefined();
    return { status, ...findLine() };
  };
  return { signIn, methods: state.methods };
}

test.each([
  { offered: [BASIC, POST], accepted: POST, tried: [POST, POST] },
  { offered: [BASIC, POST], accepted: BASIC, tried: [POST, BASIC, BASIC] },
  { offered: [POST], accepted: POST, tried: [POST, POST] },
  { offered: null, accepted: BASIC, tried: [BASIC, BASIC] },
])("a provider that offers $offered and accepts $accepted signs users in", async ({ tried, ...provider }) => {
  const { signIn, methods } = await startWithMock(provider);
  expect([(await signIn(ada)).status, (await signIn(ada)).status]).toEqual([303, 303]);
  expect(methods).toEqual(tried);
});

test("the log has the provider's own words when it refuses the client", async () => {
  const { signIn } = await startWithMock({ accepted: "none" });
  const cause = expect.stringContaining("invalid_client: The client was not found");
  expect(await signIn(ada)).toMatchObject({ status: 400, msg: "sign-in failed", cause });
});

test("an address that Entra has not verified matches no rule, and the log says what to do", async () => {
  const { signIn } = await startWithMock({ rules: "-allow @example.test -allow ada@example.test" });
  const cause = expect.stringMatching(/ada@example.test: xms_edov is false.* name sub:u1/);
  for (const xms_edov of [false, "False", "0"])
    expect(await signIn({ ...ada, xms_edov })).toMatchObject({ status: 403, user: "sub:u1", cause });
  for (const xms_edov of [true, "1", undefined])
    expect(await signIn({ ...ada, xms_edov })).toMatchObject({ status: 303, user: ada.email });
});

test("the log names a group overage, both when it shuts someone out and when it makes a presenter a viewer", async () => {
  const { signIn } = await startWithMock({
    rules: "-allow group:staff -allow bob@example.test -presenters group:staff",
  });
  const overage = { _claim_names: { groups: "src1" } };
  const cause = expect.stringMatching(/group overage.*assigned to the application/);
  expect(await signIn({ ...ada, ...overage }, {})).toMatchObject({ status: 403, cause });
  expect(await signIn({ email: "bob@example.test", ...overage }, {})).toMatchObject({ status: 303, cause });
  expect((await signIn(ada, {})).cause).toMatch(/no groups claim/);
});

test("a failing userinfo endpoint stops only those whose ID token does not let them in", async () => {
  const { signIn } = await startWithMock({ rules: "-allow @example.test -allow group:staff" });
  const cause = expect.stringMatching(/userinfo endpoint failed .*503/);
  expect(await signIn(ada)).toMatchObject({ status: 303, user: ada.email, cause });
  const guest = { email: "guest@other.test" };
  expect(await signIn(guest)).toMatchObject({ status: 502, msg: "sign-in failed", cause });
  expect(await signIn(guest, { groups: ["staff"] })).toMatchObject({ status: 303 });
});

describe("a token from Google", () => {
  const read = (rule, claims) =>
    readIdentity({ iss: "https://accounts.google.com", sub: "1", email_verified: true, ...claims }, { allow: [rule] });

  test.each([
    ["@example.test", { ...ada, hd: "example.test" }, true],
    ["@example.test", { ...ada, hd: "primary.test" }, true],
    ["@example.test", ada, false],
    ["@example.test", { ...ada, iss: "accounts.google.com" }, false],
    ["@example.test", { ...ada, iss: "https://other.test" }, true],
    ["@gmail.com", { email: "ada@gmail.com" }, true],
    ["ada@example.test", ada, true],
    ["*", ada, true],
  ])("whether %s matches %j is %s", (rule, claims, isMatch) => {
    const { identity, causes } = read(rule, claims);
    expect(matchesAny([rule], identity)).toBe(isMatch);
    expect(causes).toEqual(isMatch ? [] : [expect.stringMatching(/no hd claim.* name the whole address/)]);
  });
});
