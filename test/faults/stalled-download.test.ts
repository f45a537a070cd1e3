import { once } from "node:events";
import { get } from "node:http";
import { expect, test } from "vitest";
import { MAX_STALL_MS } from "../../server/http/stalled-downloads.ts";
import { startApp } from "../support/app.ts";

const SIZE = 32 * 1024 * 1024;

test("a download that the client stops taking is closed, and can be resumed", async () => {
  const { app, origin } = await startApp({ "film.mp4": Buffer.alloc(SIZE) });
  const connected = once(app.server, "connection");
  const [response] = await once(get(`${origin}/film.mp4`, { agent: false }), "response");
  const [socket] = await connected;
  expect(socket.timeout).toBe(MAX_STALL_MS);
  await once(socket.setTimeout(20), "close");
  await expect(once(response.resume(), "end")).rejects.toThrow("aborted");
  const rest = await fetch(`${origin}/film.mp4`, { headers: { range: `bytes=${SIZE - 10}-` } });
  expect([rest.status, (await rest.arrayBuffer()).byteLength]).toEqual([206, 10]);
});

test("a client that waits for the server does not count as stalled", async () => {
  const { app, origin } = await startApp({ "t.slide": "# Talk\n" });
  app.server.once("request", (_, { socket }) => setImmediate(() => socket.emit("timeout")));
  expect(await (await fetch(`${origin}/t.slide`)).text()).toContain("Talk");
});
