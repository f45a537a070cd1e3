import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { asViewer, lacksBrowser, useBrowser } from "../support/browser.ts";
import { serving } from "../support/server.ts";
import {
  click,
  connected,
  count,
  crash,
  fence,
  keys,
  lacksTools,
  output,
  phone,
  polled,
  presenterLink,
  presenterView,
  press,
  restart,
  sharedLink,
  talkOf,
  title,
  useTalks,
  visible,
  withPublicName,
} from "./stage-support.ts";

const open = useBrowser();
const tall = "Text\n\n".repeat(12);
const files = { "t.slide": talkOf(`One\n\n${tall}: A secret`, `Two\n\n${fence("echo hello")}`, `Three\n\n${tall}`) };
const url = useTalks(files, withPublicName);

async function pairedPhone(page: Page): Promise<{ remote: Page; link: string }> {
  await keys(await connected(page), "m");
  await click(page, "Show the code");
  const link = await sharedLink(page);
  const remote = await open(link, { ...phone, ...asViewer });
  await visible(page, "dialog .count").toEqual(["A phone is connected."]);
  return { remote, link };
}

describe.skipIf(lacksBrowser)("a phone as remote", () => {
  test("is paired once, has notes and large buttons, and leads until it is unpaired", async () => {
    const page = await open(await url("t.slide#2", { withSecret: true }));
    const { remote, link } = await pairedPhone(page);
    await count(page, ".qr").toBe(0);
    await visible(remote, ".speaker-notes p").toEqual(["A secret"]);
    const { width, height } = await remote.locator(".remote .primary").boundingBox();
    expect(Math.min(width, height)).toBeGreaterThan(100);
    await remote.tap(".remote .primary");
    await title(page).toBe("Two");
    await visible(await open(link, asViewer), "h1").toEqual(["This link no longer works"]);

    await click(page, "Unpair all phones");
    await visible(remote, ".link-status").toEqual([expect.stringContaining("no longer paired")]);
    expect(await remote.content()).not.toContain("A secret");
    expect((await remote.reload()).status()).toBe(403);
  });

  test("its dialog keeps the keys from the talk, and closes with Esc once the code shows", async () => {
    const page = await connected(await open(await url("t.slide#2", { withSecret: true })));
    await keys(page, "m", "Tab", "Enter");
    await count(page, ".qr").toBe(1);
    await keys(page, "End", "Escape");
    await count(page, "dialog").toBe(0);
    await title(page).toBe("One");
  });

  test("says that a restart has ended its pairing, while a follower goes on", async () => {
    const server = await serving(files, [...withPublicName, "-play=false"]);
    const page = await open(presenterLink(server, "t.slide#2"));
    const { remote } = await pairedPhone(page);
    const follower = await open(`${server.origin}/t.slide?follow`, asViewer);
    await title(follower).toBe("One");
    await crash(server);
    await keys(page, "Escape", "End");
    await restart(server);
    await title(follower).toBe("Thank you");
    await visible(remote, ".link-status").toEqual([expect.stringContaining("no longer paired")]);
  });

  test("needs a server that a phone can reach, and notes", async () => {
    const { origin } = await serving(files);
    const page = await connected(await open(`${origin}/t.slide`));
    for (const key of ["m", "s"]) {
      await keys(page, key);
      await visible(page, "dialog code").toEqual([`-http :${new URL(origin).port}`]);
      await visible(page, "dialog button:not(.close), dialog .qr").toEqual([]);
      await keys(page, "Escape");
      await count(page, "dialog").toBe(0);
    }
    await page.goto(`${(await serving(files, ["-notes=false"])).origin}/t.slide`);
    await keys(await connected(page), "m");
    await visible(page, ".toast").toEqual([expect.stringContaining("-notes=false")]);
  });
});

describe.skipIf(lacksBrowser)("following", () => {
  test("the invitation shows on the projector, and a follower can wander, come back, and never lead", async () => {
    const page = await open(await url("t.slide#2", { withSecret: true }));
    const view = await presenterView(page);
    await keys(view, "s");
    await visible(page, "dialog a").toEqual(["http://talks.example:3999/t.slide?follow"]);
    const follower = await open(await sharedLink(page), asViewer);
    await visible(page, "dialog .count").toEqual(["1 following"]);
    await title(follower).toBe("One");
    await keys(view, "Escape");
    await count(page, "dialog").toBe(0);

    await keys(follower, "End");
    await keys(view, "Space");
    await visible(follower, ".following button").toEqual(["Back to the presenter (slide 3)"]);
    await title(follower).toBe("Thank you");
    await follower.click(".following button");
    await title(follower).toBe("Two");
    await keys(page, "Space");
    for (const each of [view, follower]) await title(each).toBe("Three");

    await Promise.all([page.close(), view.close()]);
    await visible(follower, ".following span").toEqual(["Waiting for the presenter"]);
  });

  test.skipIf(lacksTools)("a phone scrolls along with the talk, and shows output from before it came", async () => {
    const page = await open(await url("t.slide#3", { withSecret: true }));
    await press(page, "Run");
    await output(page).toEqual(["hello"]);
    const follower = await open(await url("t.slide?follow"), { ...phone, ...asViewer });
    const top = (selector: string) => polled(async () => Math.abs((await follower.locator(selector).boundingBox()).y));
    await output(follower).toEqual(["hello"]);
    await top("#two").toBeLessThan(80);
    await keys(page, "ArrowLeft");
    await top("#one").toBeLessThan(80);
    await follower.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await follower.tap(".following button");
    await top("#one").toBeLessThan(80);
    await visible(follower, ".following span").toEqual(["Following"]);
  });
});
