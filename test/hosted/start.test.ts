import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { runPresent, startPresent } from "../support/server.ts";
import { bearer, SECRET } from "./support.ts";

const oidc = "-hosted -auth oidc -oidc-issuer https://id.test -oidc-client-id a";

test.each([
  ["-hosted", /who may come in/],
  ["-auth oidc", /-auth needs -hosted/],
  ["-hosted -auth proxy", /needs -trust-proxy/],
  ["-hosted -auth proxy -trust-proxy nginx", /an address or a network/],
  ["-hosted -auth oidc", /-oidc-issuer and -oidc-client-id/],
  [oidc, /needs -url/],
  [`${oidc} -url https://talks.test`, /needs -allow/],
  [`${oidc} -url https://talks.test -allow * -redis redis://127.0.0.1:1`, /-session-secret/],
  [`${oidc} -oidc-issuer http://id.test`, /https URL/],
  [`${oidc} -url https://talks.test -allow example.test`, /@DOMAIN/],
  ["-hosted -auth public -presenters ada@example.test", /nobody can sign in/],
  ["-hosted -auth public -sandbox none", /not allowed on a hosted server/],
  ["-hosted -auth public -play-net", /not allowed on a hosted server/],
  ["-hosted -auth public -token a:hunter2", /^(?!.*hunter2).*at least 16/],
  ["-hosted -auth public -redis hunter2", /^(?!.*hunter2).*takes a URL/],
  ["-url https://talks.test/a -prefix /b", /not the path of -url/],
  ["-prefix /a:b", /plain path/],
  ["-git main", /not a git repository/],
  ["worker", /-redis URL/],
])("%s does not start", async (line, message) => {
  const { status, stderr } = await runPresent(line.split(" "), { cwd: createTempFolder() });
  expect([status > 0, stderr.split("\n").length, stderr]).toEqual([true, 2, expect.stringMatching(message)]);
});

test("the command line comes before the environment, and that before the config file", async () => {
  const config = `version = 1\nhosted = true\nauth = "proxy"\ntrust_proxy = ["10.0.0.0/8"]\ncontent = "../talks"
prefix = "/file"\nhttp = "127.0.0.1:1"\nplay = false\nconcurrency = 3\n`;
  const cwd = createTempFolder({ "etc/present.toml": `\ufeff${config.replaceAll("\n", "\r\n")}`, "talks/a.txt": "a" });
  const env = { PRESENT_CONFIG: join(cwd, "etc/present.toml"), PRESENT_PREFIX: "/env", PRESENT_HTTP: "127.0.0.1:2" };
  const server = await startPresent([], { env: { ...env, PRESENT_TOKEN: `x:${SECRET}x, y:${SECRET}` } });
  onTestFinished(() => server.stop());
  expect((await fetch(`${server.origin}/env/a.txt`)).status).toBe(401);
  expect(await (await fetch(`${server.origin}/env/a.txt`, { headers: bearer })).text()).toBe("a");
  expect((await fetch(`${server.origin}/a.txt`, { headers: bearer })).status).toBe(404);
});

test.each([
  ["\nhostd = true", /c\.toml:2: There is no flag hostd\. Did you mean hosted/],
  ['auth = "all"', /c\.toml:1: -auth takes oidc or proxy or public/],
  ['play = true\nsession-secret = "hunter2', /^(?!.*hunter2).*c\.toml:2: /s],
  ["version = 2", /c\.toml:1: This release reads version 1/],
  ["[http]\nport = 1", /c\.toml:1: http takes one plain value/],
  ["play = false", /c\.toml would be served/],
])("the config file %j is refused", async (text, message) => {
  const result = await runPresent(["-config", "c.toml"], { cwd: createTempFolder({ "c.toml": text }) });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
