import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { startApp } from "./app.ts";
import { asDraft, talkWithBody } from "./documents.ts";

/** Returns the event that says that the talk has moved to this slide. */
export const positionEvent = (slide) => ({ kind: "position", slide, step: 0 });

/** Serves `t.slide`, `other.slide` and `draft.slide`, which each have a note, and returns the server's origin. */
export async function serveTalksWithNotes(options = {}) {
  const talk = talkWithBody(": A secret");
  return (await startApp({ "t.slide": talk, "other.slide": talk, "draft.slide": asDraft(talk) }, options)).origin;
}

let lastTime = 0;

/** Connects to `/-/live` as an open page does, by default for `t.slide`. Rejects if the server refuses. */
export async function connectLive(origin, query, headers = {}) {
  const url = `${origin.replace("http", "ws")}/-/live?${new URLSearchParams({ path: "t.slide", ...query })}`;
  const socket = new WebSocket(url, { headers });
  const unread = [];
  const send = (message) => socket.send(JSON.stringify(message));
  socket.on("message", (data) => {
    const message = JSON.parse(String(data));
    if (message.kind === "ping") send({ kind: "pong" });
    else unread.push(message);
  });
  await once(socket, "open");
  onTestFinished(() => socket.terminate());
  const id = randomUUID();
  /** Says which of the presenter's windows this is. */
  const announce = (more = {}) => send({ kind: "window", window: { id, tab: id, view: "slides", rank: 1, ...more } });
  if (query.part === "lead") announce();
  let [lastPong, nextPong] = [Promise.resolve(), null];
  const client = {
    announce,
    socket,
    unread,
    send,
    /** Sends an event of the talk, which is later than all before it. */
    sendEvent(event) {
      lastTime = Math.max(Date.now(), lastTime + 1);
      send({ kind: "update", entries: [{ time: lastTime, writer: id, event }] });
    },
    /** Waits for a message of this kind, removes it from `unread` and returns it. */
    async next(kind) {
      const findIndex = () => unread.findIndex((message) => message.kind === kind);
      const signal = AbortSignal.timeout(60_000);
      while (findIndex() < 0) {
        await once(socket, "message", { signal }).catch(() => {
          throw new Error(`No ${kind} message came. The socket's state is ${socket.readyState}.`);
        });
      }
      return unread.splice(findIndex(), 1)[0];
    },
    /** Resolves once the server has received everything that was sent. Callers share pings, as ws ends a flood of them. */
    flush() {
      nextPong ??= lastPong.then(() => {
        nextPong = null;
        socket.ping();
        lastPong = once(socket, "pong");
        return lastPong;
      });
      return nextPong;
    },
    /** Waits for the next update or `joined` message, and returns its events. */
    nextEvents: async (kind = "update") => (await client.next(kind)).entries.map(({ event }) => event),
  };
  return client;
}
