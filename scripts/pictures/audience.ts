import type { Page } from "playwright-core";
import { docsPage } from "../../test/docs/support.ts";
import { viewerHeaders } from "../../test/support/viewer.ts";
import type { Camera } from "./camera.ts";
import { withServer, writeFolder } from "./site.ts";

const PHONE = { width: 300, height: 450 };
const CONSOLE = { width: 1152, height: 648 };

/** Serves a folder on loopback. The example host name only gives the QR code something to show. */
function withRoom(content: string, work: (origin: string) => Promise<void>): Promise<void> {
  return withServer({ content, state: writeFolder({}), origHost: "ada.example:3999", presenter: "local" }, work);
}

async function follow(camera: Camera, talk: string, size = PHONE): Promise<Page> {
  const page = await camera.open("about:blank", size);
  await page.setExtraHTTPHeaders(viewerHeaders);
  await page.goto(`${talk}?follow`);
  await page.getByRole("button", { name: "Ask", exact: true }).waitFor();
  return page;
}

const press = (page: Page, name: string) => page.getByRole("button", { name }).first().click();

/** Each vote comes from a browser of its own. Returns the page of the last. */
async function vote(
  camera: Camera,
  talk: string,
  options: string[],
  questions: string[] = [],
): Promise<Page | undefined> {
  let page: Page | undefined;
  for (const [index, option] of options.entries()) {
    await page?.close();
    page = await follow(camera, talk);
    await press(page, option);
    await page.getByText("Your vote is in").waitFor();
    if (!questions[index]) continue;
    await press(page, "Ask");
    await page.getByLabel("Your question").fill(questions[index]);
    await press(page, "Send");
    await page.getByText("With the presenter").waitFor();
  }
  return page;
}

/** Makes the pictures of polls, questions and a workshop. */
export async function makeAudiencePictures(camera: Camera): Promise<void> {
  await withRoom(writeFolder(docsPage("reference/audience.md").files), async (origin) => {
    const projector = await camera.open(`${origin}/poll.slide#2`, { width: 800, height: 450 });
    const phone = await vote(camera, `${origin}/poll.slide`, [
      "Pizza",
      "Salad",
      "Noodles",
      "Pizza",
      "Noodles",
      "Noodles",
    ]);
    await camera.save("poll", await camera.capture(projector), ...(phone ? [await camera.capture(phone)] : []));

    const view = await camera.open(`${origin}/quiz.slide?view=presenter#2`, CONSOLE);
    const questions = ["What does stable mean here?", "Which sort does Python use?", "Can quicksort be made stable?"];
    await (await vote(camera, `${origin}/quiz.slide`, ["Merge sort", "Quicksort", "Merge sort"], questions))?.close();
    await press(view, "Let through");
    await view.getByText("1 to answer").waitFor();
    await view.mouse.move(0, 0);
    await camera.save("questions", await camera.capture(view));
  });

  await withRoom(`${writeFolder(docsPage("guides/workshop.md").files)}/course`, async (origin) => {
    const view = await camera.open(`${origin}/sums.slide?view=presenter#3`, CONSOLE);
    const phone = await follow(camera, `${origin}/sums.slide`, { width: 340, height: CONSOLE.height });
    await press(phone, "Check");
    await press(phone, "Ask for help");
    await phone.getByLabel("Your name").fill("Back row");
    await press(phone, "Send");
    await view.getByText("1 asking for help").waitFor();
    await view.getByText("three numbers").waitFor();
    await camera.save("workshop", await view.screenshot(), await camera.capture(phone));
    await view.close();
  });
}
