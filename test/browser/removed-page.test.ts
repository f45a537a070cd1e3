import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { asUser, behindProxyFlags } from "../hosted/support.ts";
import { startApp } from "../support/app.ts";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/folder.ts";
import { serveFiles } from "../support/server.ts";
import { viewerHeaders } from "../support/viewer.ts";
import { expectTitle } from "./stage-support.ts";

const openPage = useBrowser();
const talk = "# Talk\n\n## One\n\n## Two\n";
const removed = "This page has been removed. What you see is its last version.";

async function openAsViewer() {
  const server = await serveFiles({ "t.slide": talk }, [...behindProxyFlags, "-play=false"]);
  const page = await openPage(`${server.origin}/t.slide#3`, { extraHTTPHeaders: asUser("bob") });
  // A change that arrives shows that the page is connected.
  writeFiles(server.folder, { "t.slide": talk.replace("Two", "Second") });
  await expectTitle(page).toBe("Second");
  return { server, page, remove: () => rmSync(join(server.folder, "t.slide")) };
}

test.skipIf(isBrowserMissing)("an emptied file's page says that it is the last version only while it is", async () => {
  const { origin, folder } = await serveFiles({ "t.slide": talk }, ["-play=false"]);
  const page = await openPage(`${origin}/t.slide#3`);
  writeFiles(folder, { "t.slide": talk.replace("Two", "Second") });
  await expectTitle(page).toBe("Second");
  writeFiles(folder, { "t.slide": "" });
  await page.getByText("file is empty").waitFor();
  const second = await openPage("about:blank");
  const told = new Promise((resolve) =>
    second.on("websocket", (socket) =>
      socket.on("framereceived", ({ payload }) => /trouble/.test(payload) && resolve()),
    ),
  );
  await second.goto(`${origin}/t.slide`);
  await told;
  await second.evaluate(() => new Promise(requestAnimationFrame));
  expect(await second.getByText("file is empty").count()).toBe(0);
});

describe.skipIf(isBrowserMissing)("a viewer's open page", () => {
  test("offers no library when only one document is served", async () => {
    const { origin, folder } = await startApp({ "t.slide": talk }, { contentPath: "t.slide" });
    const page = await openPage(`${origin}/t.slide#3`, { extraHTTPHeaders: viewerHeaders });
    writeFiles(folder, { "t.slide": talk.replace("Two", "Second") });
    await expectTitle(page).toBe("Second");
    rmSync(join(folder, "t.slide"));
    await page.getByText(removed).waitFor();
    expect(await page.getByRole("link", { name: "Go to the library" }).count()).toBe(0);
  });

  test("gains the files of its folder once the index knows that they are public", async () => {
    const draft = "---\ndraft: true\n---\n# Draft\n\n[Paper](../a/paper.pdf)\n";
    const { origin, folder, getAsViewer } = await startApp({ "a/t.slide": talk, "a/paper.pdf": "", "b/d.md": draft });
    await expect.poll(async () => (await getAsViewer("/a/paper.pdf")).status).toBe(404);
    const page = await openPage(`${origin}/a/`, { extraHTTPHeaders: viewerHeaders });
    writeFiles(folder, { "a/t.slide": "# Renamed\n" });
    await page.getByText("Renamed").waitFor();
    expect(await page.getByText("paper.pdf").count()).toBe(0);
    writeFiles(folder, { "b/d.md": draft.replace("true", "false") });
    await getAsViewer("/-/documents");
    await page.getByText("paper.pdf").waitFor();
  });

  test("says when its document is removed, made a draft or moved, until it is back", async () => {
    const { server, page, remove } = await openAsViewer();
    for (const takeAway of [remove, () => writeFiles(server.folder, { "t.slide": `---\ndraft: true\n---\n${talk}` })]) {
      takeAway();
      await page.getByText(removed).waitFor();
      expect(await page.getByRole("link", { name: "Go to the library" }).getAttribute("href")).toBe(
        `${server.origin}/`,
      );
      writeFiles(server.folder, { "t.slide": talk });
      await page.getByText(removed).waitFor({ state: "detached" });
    }
    writeFiles(server.folder, { "new.slide": talk, "t.slide": "---\nredirect: /new.slide\n---\n" });
    await page.getByRole("button", { name: "Go to its new address" }).click();
    await page.waitForURL(`${server.origin}/new.slide#3`);
  });

  test("says so too when that happened while it was not connected, and the notice can be closed", async () => {
    const { server, page } = await openAsViewer();
    await server.stop();
    await serveFiles({}, [...behindProxyFlags, "-play=false", "-http", new URL(server.origin).host]);
    await page.getByText(removed).waitFor();
    await page.getByRole("button", { name: "Close" }).click();
    await page.getByText(removed).waitFor({ state: "detached" });
    await expectTitle(page).toBe("Second");
  });
});
