import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectTitle, pressKeys, readSharedLink } from "../browser/stage-support.ts";
import { useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { serveFiles } from "../support/server.ts";
import { files, findFreePort, startProgram, waitForPort } from "./support.ts";

const openPage = useBrowser();

/** Starts nginx with `deploy/nginx.conf`, changed to use this test's ports and certificate, and basic authentication. */
async function startNginx(port, upstream) {
  const siteConfig = readFileSync(new URL("../../deploy/nginx.conf", import.meta.url), "utf8")
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replace("127.0.0.1:3999", upstream)
    .replace(/\/(etc\/ssl\/present|var\/log\/nginx)\//g, "")
    .replace('X-Forwarded-User "";', "X-Forwarded-User $remote_user; auth_basic talks; auth_basic_user_file users;");
  const tempPathDirectives = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const cwd = createTempFolder({
    "nginx.conf": `daemon off; pid pid; events {} http { access_log off; ${tempPathDirectives.join(" ")} ${siteConfig} }`,
    users: "ada:{PLAIN}pass\nbob:{PLAIN}pass\n",
  });
  chmodSync(cwd, 0o755);
  const opensslArgs =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost -keyout key.pem -out chain.pem";
  execFileSync("openssl", opensslArgs.split(" "), { cwd, stdio: "ignore" });
  startProgram("nginx", ["-p", cwd, "-c", "nginx.conf", "-e", "stderr"]);
  await waitForPort(port);
}

test.skipIf(isMissing("chromium", "nginx", "openssl"))(
  "a hosted server works behind nginx, with TLS, under a sub-path",
  async () => {
    const port = await findFreePort();
    const flags = "-hosted -auth proxy -trust-proxy 127.0.0.1 -presenters ada -prefix /talks -sandbox wasm";
    const { origin } = await serveFiles(files, flags.split(" "));
    await startNginx(port, new URL(origin).host);
    const signedInAs = (username) => ({ ignoreHTTPSErrors: true, httpCredentials: { username, password: "pass" } });

    const page = await openPage(`https://localhost:${port}/talks`, signedInAs("ada"));
    const consoleErrors = [];
    page.on("console", (message) => message.type() === "error" && consoleErrors.push(message.text()));
    await page.getByRole("link", { name: "Talk", exact: true }).first().click();
    await page
      .getByRole("button", { name: "Invite the audience to follow", includeHidden: true })
      .waitFor({ state: "attached" });
    await expect
      .poll(async () => pressKeys(page, "Escape", "s").then(() => page.locator("dialog[open]").count()))
      .toBe(1);
    const follower = await openPage(await readSharedLink(page), {
      ...signedInAs("bob"),
      extraHTTPHeaders: { "x-forwarded-user": "ada" },
    });
    await pressKeys(page, "Escape", "ArrowRight");
    await expectTitle(follower).toBe("One");
    await page.getByRole("button", { name: "Edit" }).click();
    await page.locator(".cm-content").waitFor();
    await page.getByRole("button", { name: "Run" }).click();
    await follower.getByText("42", { exact: true }).waitFor();
    expect((await follower.goto(`https://localhost:${port}/talks/t.slide?view=presenter`)).status()).toBe(403);
    expect(consoleErrors).toEqual([]);
  },
);
