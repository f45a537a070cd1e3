import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { createServer } from "../../server/app.ts";
import type { ServerOptions } from "../../server/options.ts";
import type { LiveServerMessage } from "../../server/protocol/live.ts";
import { folderWith } from "../support/folder.ts";

export const viewer = { "x-forwarded-for": "192.0.2.7" };
export const at = (slide: number) => ({ kind: "position", slide, step: 0 });

const talk = "# Talk\n\n## One\n\n: A secret\n";
const files = { "t.slide": talk, "other.slide": talk, "draft.slide": `---\ndraft: true\n---\n${talk}` };

export async function liveServer(options: ServerOptions = {}): Promise<string> {
  const app = await createServer({ content: folderWith(files), play: false, log() {}, ...options });
  onTestFinished(() => app.close());
  return app.listen({ host: "127.0.0.1", port: 0 });
}

/** Connects as a page does. Rejects when the server refuses. */
export async function visit(origin: string, query: Record<string, string>, headers: Record<string, string> = {}) {
  const address = `${origin.replace("http", "ws")}/-/live?${new URLSearchParams({ path: "t.slide", ...query })}`;
  const socket = new WebSocket(address, { headers });
  const unread: LiveServerMessage[] = [];
  socket.on("message", (data) => unread.push(JSON.parse(String(data))));
  await once(socket, "open");
  onTestFinished(() => socket.terminate());
  const send = (message: unknown) => socket.send(JSON.stringify(message));
  let count = 0;
  return {
    socket,
    unread,
    send,
    say: (event: unknown, steers = true) =>
      send({ kind: "event", sent: { sender: "a", count: ++count, steers, event } }),
    /** Takes the first unread message of a kind. */
    async next<Kind extends LiveServerMessage["kind"]>(kind: Kind) {
      const index = () => unread.findIndex((message) => message.kind === kind);
      while (index() < 0) await once(socket, "message");
      return unread.splice(index(), 1)[0] as Extract<LiveServerMessage, { kind: Kind }>;
    },
    /** Resolves once the server has heard all that was sent. */
    async flush() {
      socket.ping();
      await once(socket, "pong");
    },
  };
}
