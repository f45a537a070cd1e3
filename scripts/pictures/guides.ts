import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { program } from "../../bench/support/servers.ts";
import { docsPage } from "../../test/docs/support.ts";
import { viewerHeaders } from "../../test/support/viewer.ts";
import type { Camera } from "./camera.ts";
import { LARGE_SLIDE, runSnippet, withServer, writeFolder } from "./site.ts";

const TALK = "talks/queues.slide";
const { files } = docsPage("guides/first-talk.md");

/** Makes the pictures of `docs/guides` from the talk that the first guide writes. */
export async function makeGuidePictures(camera: Camera): Promise<void> {
  await makeFirstTalkPictures(camera);
  await makeGivingPictures(camera);
  await makeRunningPicture(camera);
  await makePublishingPictures(camera);
  await makeHostingPicture(camera);
}

function makeFirstTalkPictures(camera: Camera): Promise<void> {
  return withServer({ content: `${writeFolder(files)}/talks` }, async (origin) => {
    await camera.save("first-talk", await camera.capture(await camera.open(`${origin}/queues.slide#2`, LARGE_SLIDE)));
    const page = await runSnippet(await camera.open(`${origin}/queues.slide#3`, LARGE_SLIDE));
    await camera.save("first-talk-run", await camera.capture(page));
  });
}

function makeGivingPictures(camera: Camera): Promise<void> {
  const frontMatter = docsPage("guides/giving-a-talk.md").fences[0]?.text;
  const folder = writeFolder({ ...files, [TALK]: `${frontMatter}${files[TALK]}` });
  // The server stays on loopback. The example host name only gives the QR code something to show.
  const options = { content: `${folder}/talks`, origHost: "ada.example:3999", presenter: "local" } as const;
  return withServer(options, async (origin) => {
    const talk = `${origin}/queues.slide`;
    const presenterView = await camera.open(`${talk}?view=presenter#4`, { width: 1152, height: 648 });
    await camera.save("giving-presenter", await camera.capture(presenterView));
    const remote = await camera.open(`${talk}?view=presenter#4`, { width: 360, height: 640 });
    await camera.save("giving-remote", await camera.capture(remote));

    const projector = await camera.open(`${talk}#2`, { width: 800, height: 450 });
    const phone = await camera.open(`${talk}?follow`, { width: 280, height: 450 });
    await projector.keyboard.press("s");
    await projector.locator("dialog .qr").waitFor();
    await projector.getByText("1 following").waitFor();
    const phoneScreenshot = await phone.screenshot();
    await camera.save("giving-follow", await camera.capture(projector), phoneScreenshot);
    await phone.close();
  });
}

function makeRunningPicture(camera: Camera): Promise<void> {
  const content = `${writeFolder(docsPage("guides/running-code.md").files)}/talks`;
  return withServer({ content }, async (origin) => {
    const projector = await runSnippet(await camera.open(`${origin}/delays.slide#2`, { width: 800, height: 450 }));
    const phone = await camera.open("about:blank", { width: 330, height: 450 });
    await phone.setExtraHTTPHeaders(viewerHeaders);
    await phone.goto(`${origin}/delays.slide?view=read#2`);
    await phone.getByRole("button", { name: "Run" }).first().click();
    await phone.locator('.output[data-state="done"]').scrollIntoViewIfNeeded();
    await camera.save("running-code", await camera.capture(projector), await phone.screenshot());
  });
}

async function makePublishingPictures(camera: Camera): Promise<void> {
  const cwd = writeFolder(files);
  for (const [command = ""] of docsPage("guides/publishing.md").commands) {
    execFileSync(process.execPath, [program, ...command.split(" ").slice(1)], { cwd, stdio: "pipe" });
  }
  const exported = await camera.open(`${pathToFileURL(`${cwd}/queues.html`)}#3`, LARGE_SLIDE);
  await camera.save("publishing-recording", await camera.capture(await runSnippet(exported)));
  const site = await camera.open(pathToFileURL(`${cwd}/public/index.html`).href, { width: 768, height: 610 });
  await camera.save("publishing-site", await camera.capture(site));
}

function makeHostingPicture(camera: Camera): Promise<void> {
  return withServer({ content: `${writeFolder(files)}/talks`, hosted: { auth: "public" } }, async (origin) => {
    const page = await camera.open(origin, { width: 768, height: 610 });
    await page.keyboard.press("/");
    await page.keyboard.insertText("load");
    await page.getByRole("option").first().waitFor();
    await camera.save("hosting-search", await camera.capture(page));
  });
}
