import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { expect } from "vitest";
import { connectLive } from "../support/live-client.ts";
import { viewerHeaders } from "../support/viewer.ts";

export const talk = `# Talk

## Lunch

.poll What shall we eat?
- Soup
- Rice
- Bread

## Quiz

.poll
- [ ] Wrong
- [x] Right

## Exercise

.exercise -test sum.test.js -solution solution.js sum.js
`;

export const files = {
  "t.slide": talk,
  "sum.js": "export const sum = (a, b) => 0;\n",
  "solution.js": "export const sum = (a, b) => a + b; // SOLVED\n",
  "sum.test.js": `import assert from "node:assert";
import { test } from "node:test";
import { sum } from "./sum.js";
test("adds zeros", () => assert.equal(sum(0, 0), 0));
test("adds two numbers", () => assert.equal(sum(1, 2), 3));
`,
};

/** These are the first few pages of the current test. */
const openPages = new Set();

/** Connects as a page that takes part. `view` is all that the server has told it, and `received` the same as text. */
async function participate(origin, query, headers, secret) {
  const client = await connectLive(origin, query, headers);
  const page = {
    ...client,
    secret,
    view: {},
    received: "",
    /** Resolves to the refusal, or to undefined once the action is stored. */
    async act(action) {
      const id = randomUUID();
      client.send({ kind: "act", id, action });
      const findAnswer = () => client.unread.find((message) => message.kind === "acted" && message.id === id);
      while (!findAnswer()) await once(client.socket, "message");
      // The other pages were told first, but their sockets may be read later.
      await Promise.all(
        [...openPages].map(({ socket, flush }) => Promise.race([flush(), once(socket, "close")]).catch(() => {})),
      );
      return findAnswer().refusal;
    },
    expectView: (read) => expect.poll(() => read(page.view), { interval: 10 }),
    refresh: () => client.send({ kind: "participate", secret }),
  };
  client.socket.setMaxListeners(0).prependListener("message", (data) => {
    page.received += data;
    Object.assign(page.view, JSON.parse(String(data)).view);
  });
  if (openPages.size < 8) openPages.add(page);
  client.socket.once("close", () => openPages.delete(page));
  page.refresh();
  await page.expectView(({ session }) => session).toBeDefined();
  return page;
}

export const joinAsListener = (origin, { secret = randomUUID(), headers = viewerHeaders, ...query } = {}) =>
  participate(origin, { part: "follow", ...query }, headers, secret);
export const joinAsConsole = (origin, headers = {}) =>
  participate(origin, { part: "lead", view: "presenter" }, headers, "");
export const joinAsProjector = (origin, headers = {}) => participate(origin, { part: "lead" }, headers, "");

/** Returns the ids of the polls, as a page has them. */
export async function readPollIds(origin, headers = {}) {
  const html = await (await fetch(`${origin}/t.slide`, { headers })).text();
  return Array.from(html.matchAll(/data-poll="([^"]+)"/g), ([, id]) => id);
}

export async function vote(page, poll, option) {
  await page.expectView(({ polls }) => polls[poll]).toBeDefined();
  return page.act({ kind: "vote", poll, round: page.view.polls[poll].round, option });
}

export const ask = (page, text, more = {}) =>
  page.act({ kind: "ask", id: randomUUID(), text, name: "", slide: 1, ...more });
