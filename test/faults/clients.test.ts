import { once } from "node:events";
import { connect as connectTcp } from "node:net";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { startApp } from "../support/app.ts";
import { createTalk } from "../support/documents.ts";
import { connectLive, positionEvent } from "../support/live-client.ts";
import { connectRunSocket } from "../support/run-client.ts";
import { serveFiles } from "../support/server.ts";

const files = { "t.slide": createTalk("T") };
const requestHead = (path, method = "GET") => `${method} ${path} HTTP/1.1\r\nHost: localhost\r\n`;
const upgradeRequest = (path) =>
  `${requestHead(path)}Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n` +
  "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n";
const stalledRequests = [
  "",
  requestHead("/"),
  `${requestHead("/compile", "POST")}Content-Type: application/x-www-form-urlencoded\r\nContent-Length: 99\r\n\r\nbody=`,
  `${requestHead("/big.bin")}\r\n`,
  `${requestHead("/t.slide")}Accept-Encoding: br\r\n\r\n`,
  upgradeRequest("/socket"),
  upgradeRequest("/-/live?path=t.slide&part=lead"),
  upgradeRequest("/t.slide"),
];

/** Opens a connection that sends this text, and then neither reads nor answers. */
async function openStalledConnection(origin, sent) {
  const socket = connectTcp({ port: Number(new URL(origin).port), host: "127.0.0.1", allowHalfOpen: true });
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  await new Promise((resolve) => socket.on("error", () => {}).write(sent, resolve));
  return socket;
}

test("clients that stall or vanish block neither other requests nor Ctrl-C", async () => {
  const server = await serveFiles({ ...files, "big.bin": Buffer.alloc(12e6) }, ["-play=false"]);
  for (const sent of stalledRequests) (await openStalledConnection(server.origin, sent)).resetAndDestroy();
  const sockets = await Promise.all(
    [...stalledRequests, ...stalledRequests].map((sent) => openStalledConnection(server.origin, sent)),
  );
  expect((await fetch(`${server.origin}/t.slide`)).status).toBe(200);
  for (const socket of sockets.slice(stalledRequests.length)) socket.resetAndDestroy();
  expect((await fetch(`${server.origin}/t.slide?view=read`)).status).toBe(200);
  server.child.kill("SIGINT");
  // A graceful close would wait 30 s for a stalled socket, so this poll would time out first.
  await expect.poll(() => server.child.exitCode).toBe(0);
  expect(server.output).not.toMatch(/error|abort/i);
});

test("a follower that reads nothing is disconnected, and the leader stays connected", async () => {
  const { app, origin } = await startApp(files);
  const leader = await connectLive(origin, { part: "lead" });
  const follower = await connectLive(origin, { part: "follow" });
  follower.socket.pause();
  const { clients } = app.websocketServer;
  for (const socket of [...clients].slice(1)) Object.defineProperty(socket, "bufferedAmount", { value: 5e6 });
  leader.sendEvent(positionEvent(1));
  await expect.poll(() => clients.size).toBe(1);
  await leader.flush();
  expect(app.server.requestTimeout).toBe(120_000);
});

const words = [
  "run",
  "kill",
  "stdin",
  "eof",
  "update",
  "window",
  "shows",
  "links",
  "position",
  "snippet",
  "video",
  "a",
];
const keys =
  "Id Kind Body Options Lang kind window event entries files path requestedAt writer time slide step toString".split(
    " ",
  );
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, -1, 1e308, "", "\0", "../a", { toString: 1 }, ...words),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom(...keys), tie("value"), { maxKeys: 5 }),
  ),
}));
const messageWithKnownFields = fc.tuple(fc.constantFrom(...words), value, value).map(([kind, one, other]) => {
  const event = { kind: other, slide: one, step: one };
  const sent = { sender: "b", count: 1, steers: true, event };
  return {
    kind,
    Kind: kind,
    Body: one,
    Options: other,
    files: [one, { path: one, requestedAt: 0 }],
    events: [event, one],
    sent,
  };
});
const malformed = [
  ...["", "{", "null", "[".repeat(1e5), `{"kind":"state","events":${"[".repeat(1e5)}${"]".repeat(1e5)}}`],
  `{"kind":"event","sent":{"sender":"c","count":1,"steers":true,"event":{"kind":"position","slide":1,"step":0,"more":${"[".repeat(1e5)}${"]".repeat(1e5)}}}}`,
  Buffer.of(0xff, 0),
  ...fc
    .sample(fc.oneof(value, messageWithKnownFields), { seed: 1, numRuns: 600 })
    .map((message) => JSON.stringify(message)),
];

test("malformed messages are ignored or refused, and their sockets keep working", async () => {
  const { origin, logged } = await startApp(files);
  const [leader, runner] = [await connectLive(origin, { part: "lead" }), await connectRunSocket(origin)];
  for (const message of malformed) for (const { socket } of [leader, runner]) socket.send(message);
  await leader.flush();
  const follower = await connectLive(origin, { part: "follow" });
  leader.sendEvent(positionEvent(7));
  await expect.poll(() => JSON.stringify(follower.unread)).toContain('"slide":7');
  expect((await runner.run("last", 5)).Body).toBe("Body must be a string.");
  expect(logged).toEqual([]);
});

test.each(["/socket", "/-/live?path=t.slide"])("a broken or oversized frame closes only its own %s", async (path) => {
  const { origin, get } = await startApp(files);
  for (const frame of ["8f80 00000000", "81ff 0000000000500000 00000000", "8181 00000000 ff"]) {
    const socket = await openStalledConnection(origin, upgradeRequest(path));
    await once(socket, "data");
    socket.write(Buffer.from(frame.replaceAll(" ", ""), "hex"));
    await once(socket.resume(), "end");
  }
  expect((await get("/t.slide")).status).toBe(200);
});
