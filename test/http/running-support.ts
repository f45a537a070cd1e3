import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { createApp } from "../../server/app.ts";
import { resolveConfig } from "../../server/config.ts";
import { folderWith } from "../support/folder.ts";

export const viewer = { "x-forwarded-for": "192.0.2.7" };

/** A listening server with a real sandbox that the test can set up and watch. */
export async function runningServer(files = {}, { sandbox: sandboxOptions = {}, document = "", ...options } = {}) {
  const folder = folderWith(files);
  const config = resolveConfig({ content: `${folder}/${document}`, log() {}, ...options });
  config.sandbox &&= { warmUpAfterSeconds: 3600, ...sandboxOptions };
  const { fastify: app, executor: sandbox } = await createApp(config);
  const origin = await app.listen({ host: "127.0.0.1", port: 0 });
  onTestFinished(() => app.close());
  return { app, origin, folder, sandbox };
}

export async function connect(origin, headers = {}) {
  const socket = new WebSocket(`${origin.replace("http", "ws")}/socket`, { headers });
  onTestFinished(() => socket.terminate());
  const messages = [];
  socket.on("message", (data) => messages.push(JSON.parse(String(data))));
  await once(socket, "open");
  const send = (message) => socket.send(JSON.stringify(message));
  const find = (Id, Kind) => messages.find((message) => message.Id === Id && message.Kind === Kind);
  const text = (Id, Kind) => messages.map((sent) => (sent.Id === Id && sent.Kind === Kind ? sent.Body : "")).join("");
  const next = async (Id, Kind) => {
    while (!find(Id, Kind)) await once(socket, "message");
    return find(Id, Kind);
  };
  const start = (Id, Body, more = {}) =>
    send({ Id, Kind: "run", Body, Lang: "sh", Options: { Progress: true }, ...more });
  const run = (Id, Body, more = {}) => {
    start(Id, Body, more);
    return next(Id, "end");
  };
  return { socket, messages, send, text, next, start, run };
}

export function compile(origin, fields, init = {}) {
  return fetch(`${origin}/compile`, { method: "POST", body: new URLSearchParams(fields), ...init });
}
