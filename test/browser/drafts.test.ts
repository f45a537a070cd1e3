import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { asDraft, createTalk } from "../support/documents.ts";
import { serveFiles } from "../support/server.ts";
import {
  createSvg,
  expectEventually,
  expectVisibleCount,
  expectVisibleTexts,
  pairPhone,
  presenterLink,
  pressKeys,
  waitForAuthor,
  withPublicName,
} from "./stage-support.ts";

const open = useBrowser();

test.skipIf(isBrowserMissing)(
  "a presenter finds a draft, sees that it is one, and is warned when inviting to it",
  async () => {
    const talk = createTalk("Plan", "![](a.svg)\n\n: ![](b.svg)");
    const files = { "in/t.slide": asDraft(talk), "in/a.svg": createSvg(20, 20), "in/b.svg": createSvg(30, 30) };
    const server = await serveFiles(files, [...withPublicName, "-play=false"]);
    const page = await open(presenterLink(server, ""));
    await page.getByRole("link", { name: "Drafts" }).click();
    await page.getByRole("link", { name: "Plan" }).click();
    const expectMark = () =>
      expectEventually(() => page.evaluate(() => getComputedStyle(document.documentElement, "::after").content));
    await expectMark().toContain("hidden from viewers");

    await pressKeys(await waitForAuthor(page), "Space");
    const { remote } = await pairPhone(page, open);
    const widths = () =>
      remote.$$eval("main .content img, .speaker-notes img", (all) => all.map((each) => each.naturalWidth));
    await expectEventually(widths).toEqual([20, 30]);
    await pressKeys(page, "Escape", "s");
    await expectVisibleTexts(page, ".draft-warning").toEqual([expect.stringContaining("cannot open this link")]);
    await pressKeys(page, "Escape");

    writeFileSync(join(server.folder, "in/t.slide"), talk);
    await expectMark().toBe("none");
    await pressKeys(page, "s");
    await expectVisibleCount(page, ".qr").toBe(1);
    await expectVisibleCount(page, ".draft-warning").toBe(0);
    const viewer = await open(server.origin, asViewer);
    await expectVisibleCount(viewer, ".live-link").toBe(1);
    await expectVisibleTexts(viewer, ".library-bar nav a").toEqual(["Documents", "Tags", "Authors"]);
  },
);
