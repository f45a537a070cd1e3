/** Has 1,000 followers vote within two seconds, and measures how soon a real projector shows it all. */
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { WebSocket } from "ws";
import type { LiveServerMessage } from "../server/protocol/live.ts";
import { launchBrowser } from "./support/browser.ts";
import { median, report } from "./support/report.ts";
import { startPresent } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";
import { waitUntil } from "./support/waiting.ts";

const [FOLLOWERS, VOTING_MS, OPTIONS, ROUNDS] = [1000, 2000, 4, 5];
/** This many of the followers send their vote twice, as a page does that has missed the answer. */
const REPEATERS = 100;
const slides = Array.from(
  { length: ROUNDS },
  (_, index) => `## Poll ${index}\n\n.poll\n- a\n- b\n- c\n- d\n\n.pause\n\nMore\n`,
);
/** The options get 40%, 30%, 20% and 10% of the votes. */
const optionOf = (follower: number) => [0, 0, 0, 0, 1, 1, 1, 2, 2, 3][follower % 10] ?? 0;
const now = () => performance.timeOrigin + performance.now();

class Follower {
  readonly socket: WebSocket;
  polls: Record<string, { round: string }> = {};
  confirmed = 0;
  movedAt = 0;

  constructor(origin: string) {
    this.socket = new WebSocket(`${origin.replace("http", "ws")}/-/live?path=talk.slide&part=follow`);
    this.socket.on("open", () => this.send({ kind: "participate", secret: randomUUID() }));
    this.socket.on("message", (data) => {
      const message: LiveServerMessage = JSON.parse(String(data));
      if (message.kind === "participation") this.polls = message.view.polls ?? this.polls;
      if (message.kind === "acted" && !message.refusal) this.confirmed++;
      if (message.kind === "update" && message.entries.some(({ event }) => event.kind === "position"))
        this.movedAt = now();
    });
  }

  vote(poll: string, option: number): void {
    this.send({ kind: "act", id: "vote", action: { kind: "vote", poll, round: this.polls[poll]?.round, option } });
  }

  private send(message: object): void {
    this.socket.send(JSON.stringify(message));
  }
}

await withTempFolder({ "talks/talk.slide": `# Talk\n\n${slides.join("\n")}` }, async (folder) => {
  const server = await startPresent(join(folder, "talks"), ["-play=false", "-state", join(folder, "state")]);
  const browser = await launchBrowser();
  const projector = await browser.newPage();
  await projector.goto(`${server.origin}/talk.slide`);
  await projector.locator("html.author").waitFor();
  const followers: Follower[] = [];
  while (followers.length < FOLLOWERS) {
    const follower = new Follower(server.origin);
    await once(follower.socket, "open");
    followers.push(follower);
  }

  const [barTimes, moveTimes, votingTimes]: [number[], number[], number[]] = [[], [], []];
  let miscounted = 0;
  for (let round = 0; round < ROUNDS; round++) {
    await projector.keyboard.press("ArrowRight");
    const element = projector.locator(".current .poll");
    const poll = (await element.getAttribute("data-poll")) ?? "";
    await waitUntil(() => followers.every(({ polls }) => polls[poll]), "The poll did not reach every follower.");
    // The page notes when it last changed the bars.
    await projector.evaluate(`new MutationObserver(() => { window.drawnAt = performance.timeOrigin + performance.now() })
      .observe(document.querySelector(".current .poll [role=status]"), { childList: true })`);

    const started = now();
    // The presenter takes a step while the votes are coming in.
    const move = delay(VOTING_MS / 2).then(async () => {
      const pressedAt = now();
      await projector.keyboard.press("ArrowRight");
      await waitUntil(
        () => followers.every(({ movedAt }) => movedAt > pressedAt),
        "The step did not reach every follower.",
      );
      return Math.max(...followers.map(({ movedAt }) => movedAt)) - pressedAt;
    });
    for (const [index, follower] of followers.entries()) {
      const wait = started + (index / FOLLOWERS) * VOTING_MS * 0.95 - now();
      if (wait > 1) await delay(wait);
      for (let copy = index < REPEATERS ? 2 : 1; copy > 0; copy--) follower.vote(poll, optionOf(index));
    }
    const lastVoteAt = now();
    moveTimes.push(await move);
    await waitUntil(
      () => followers.every(({ confirmed }, index) => confirmed === (round + 1) * (index < REPEATERS ? 2 : 1)),
      "Not every vote was confirmed.",
    );
    await delay(500);
    const shown = [
      ...(await element.locator(".tally").allTextContents()),
      await element.getByRole("status").textContent(),
    ];
    if (shown.length !== OPTIONS + 1 || shown.join() !== `40%,30%,20%,10%,${FOLLOWERS} votes`) miscounted++;
    barTimes.push(Number(await projector.evaluate("window.drawnAt")) - lastVoteAt);
    votingTimes.push(lastVoteAt - started);
  }

  const worst = (name: string, times: number[], atMost: number) =>
    report(`${name}, at worst`, Math.max(...times), " ms", { atMost }, `median ${median(times).toFixed(0)} ms`);
  worst(`Time in which ${FOLLOWERS} followers voted`, votingTimes, VOTING_MS);
  report(`Polls of ${ROUNDS} with a wrong count or bar`, miscounted, "", { atMost: 0 });
  worst("From the last vote to the right bars", barTimes, 250);
  worst("A step, meanwhile, to the last follower", moveTimes, 250);
  for (const { socket } of followers) socket.terminate();
  await Promise.all([browser.close(), server.stop()]);
});
