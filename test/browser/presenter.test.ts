import { describe, expect, test } from "vitest";
import { asViewer, lacksBrowser, useBrowser } from "../support/browser.ts";
import { serving } from "../support/server.ts";
import {
  click,
  clip,
  connected,
  count,
  crash,
  drag,
  edit,
  fence,
  hash,
  keys,
  lacksTools,
  output,
  polled,
  presenterView,
  press,
  talkOf,
  title,
  useTalks,
  visible,
} from "./stage-support.ts";

const open = useBrowser();
const talk = `---\nduration: 10m\n---\n${talkOf(
  "Steps\n\nOne\n\n.pause\n\nTwo\n\n: A **secret** word",
  `Code\n\n${fence("echo one")}`,
  "Film\n\n.video clip.wav audio/wav",
)}`;
const url = useTalks({ "t.slide": talk, "clip.wav": clip() });

describe.skipIf(lacksBrowser)("the presenter view", () => {
  test("shows notes, the next step and the slides, and either window leads the other", async () => {
    const page = await open(await url("t.slide#2"));
    const view = await presenterView(page);
    await visible(view, ".speaker-notes strong").toEqual(["secret"]);
    await visible(view, "main .content p").toEqual(["One"]);
    await visible(view, ".preview .content p").toEqual(["One", "Two"]);
    await keys(view, "Space");
    await hash(page).toBe("#2.1");
    await visible(view, ".preview h2").toEqual(["Next slide", "Code"]);
    await keys(page, "Space");
    await visible(view, ".slide-list [aria-current]").toEqual(["3Code"]);
    await view.locator(".slide-list button").last().click();
    await title(page).toBe("Thank you");
    await visible(view, ".preview p").toEqual(["The end"]);
  });

  test("counts time used and left from the first move, and keeps it and its layout over a reload", async () => {
    const view = await open(await url("t.slide?view=presenter"));
    const dials = () => visible(view, "[data-dial=used], [data-dial=left]");
    const minutesLater = (minutes: number) => view.clock.setFixedTime(1e12 + minutes * 60_000);
    await dials().toEqual(["Used0:00", "Left10:00"]);
    await minutesLater(0);
    await keys(view, "Space");
    await minutesLater(4);
    await dials().toEqual(["Used4:00", "Left6:00"]);
    await keys(view, "t", "+", "+");
    await minutesLater(5);
    const { x, y } = await view.locator(".divider").boundingBox();
    await drag(view, [x + 8, y + 100], [512, y + 100]);

    await view.reload();
    await dials().toEqual(["Used4:00", "Left6:00"]);
    expect(await view.getAttribute(".divider", "aria-valuenow")).toBe("40");
    expect(await view.$eval(".speaker-notes .prose", (notes) => getComputedStyle(notes).fontSize)).toBe("26px");
    await click(view, "Start");
    await minutesLater(12);
    await dials().toEqual(["Used11:00", "Over1:00"]);
    await view.locator(".clock").getByRole("button", { name: "Reset" }).click();
    await dials().toEqual(["Used0:00", "Left10:00"]);
  });

  test.skipIf(lacksTools)("takes up the edits and output from before it opened, and passes on its own", async () => {
    const page = await open(await url("t.slide#3"));
    await edit(page, " two");
    await keys(page, "Shift+Enter", "Escape");
    await output(page).toEqual(["one two"]);
    const view = await presenterView(page);
    await output(view).toEqual(["one two"]);
    await view.click("main .cm-line");
    await keys(view, "End", "!");
    await press(view, "Run");
    await visible(page, ".cm-line").toEqual(["echo one two!"]);
    await output(page).toEqual(["one two!"]);
  });

  test("plays, seeks and pauses the audience's video, and is silent itself", async () => {
    const page = await open(await url("t.slide#4"));
    const view = await presenterView(page);
    const [theirs, mine] = [page.locator("main video"), view.locator("main video")];
    await mine.evaluate((video) => video.play());
    await polled(() => theirs.evaluate((video) => video.paused)).toBe(false);
    expect(await mine.evaluate((video) => video.muted)).toBe(true);
    await mine.evaluate((video) => Object.assign(video, { currentTime: 200 }).currentTime);
    await polled(() => theirs.evaluate((video) => video.currentTime)).toBeGreaterThanOrEqual(200);
    await theirs.evaluate((video) => video.pause());
    await polled(() => mine.evaluate((video) => video.paused)).toBe(true);
  });

  test("stays in step when the server stops", async () => {
    const server = await serving({ "t.slide": talk }, ["-play=false"]);
    const page = await open(`${server.origin}/t.slide`);
    const view = await presenterView(page);
    await crash(server);
    await visible(view, ".link-status").toEqual([expect.stringContaining("The server is away")]);
    await keys(page, "Space");
    await visible(view, ".speaker-notes strong").toEqual(["secret"]);
    await keys(view, "Space", "b");
    await hash(page).toBe("#2.1");
    await count(page, ".curtain").toBe(1);
  });

  test("alone has the notes: the projector's page has none, and a viewer cannot open it", async () => {
    const page = await connected(await open(await url("t.slide#2")));
    await keys(await presenterView(page), "Space");
    await hash(page).toBe("#2.1");
    expect(await page.content()).not.toContain("secret");

    const viewer = await open(await url("t.slide"), asViewer);
    await viewer.locator("[data-command=notes]").waitFor({ state: "hidden" });
    await keys(viewer, "n");
    await visible(viewer, ".toast").toEqual(["Only the presenter has notes."]);
    for (const view of ["slides", "read", "presenter"]) {
      const response = await viewer.goto(await url(`t.slide?view=${view}`));
      expect(response.status()).toBe(view === "presenter" ? 403 : 200);
      expect(await response.text()).not.toContain("secret");
    }
  });
});
