import { expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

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
  ["-hosted -auth public -presenters ada@example.test", /takes only token:NAME/],
  ["-hosted -auth public -sandbox none", /not allowed on a hosted server/],
  ["-hosted -auth public -play-net", /not allowed on a hosted server/],
  ["-hosted -auth public -token a:hunter2", /^(?!.*hunter2).*at least 16/],
  ["-hosted -auth public -redis hunter2", /^(?!.*hunter2).*takes a URL/],
  ["-url https://talks.test/a -prefix /b", /not the path of -url/],
  ["-prefix /a:b", /plain path/],
  ["-git main", /not a git repository/],
  ["worker", /-redis URL/],
])("present %s refuses to start, with a one-line message", async (line, message) => {
  const { status, stderr } = await runPresent(line.split(" "), { cwd: createTempFolder() });
  expect([status > 0, stderr.split("\n").length, stderr]).toEqual([true, 2, expect.stringMatching(message)]);
});
