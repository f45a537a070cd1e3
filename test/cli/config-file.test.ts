import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { bearerHeaders, SECRET } from "../hosted/support.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent, startPresent } from "../support/server.ts";

test("the command line overrides the environment, which overrides the config file", async () => {
  const config = `version = 1\nhosted = true\nauth = "proxy"\ntrust_proxy = ["10.0.0.0/8"]\ncontent = "../talks"
prefix = "/file"\nhttp = "127.0.0.1:1"\nplay = false\nconcurrency = 3\n`;
  const cwd = createTempFolder({ "etc/present.toml": `\ufeff${config.replaceAll("\n", "\r\n")}`, "talks/a.txt": "a" });
  const env = { PRESENT_CONFIG: join(cwd, "etc/present.toml"), PRESENT_PREFIX: "/env", PRESENT_HTTP: "127.0.0.1:2" };
  const server = await startPresent([], { env: { ...env, PRESENT_TOKEN: `x:${SECRET}x, y:${SECRET}` } });
  onTestFinished(() => server.stop());
  expect((await fetch(`${server.origin}/env/a.txt`)).status).toBe(401);
  expect(await (await fetch(`${server.origin}/env/a.txt`, { headers: bearerHeaders })).text()).toBe("a");
  expect((await fetch(`${server.origin}/a.txt`, { headers: bearerHeaders })).status).toBe(404);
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
