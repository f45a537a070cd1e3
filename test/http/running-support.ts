import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { Runner } from "../../server/http/running/runner.ts";
import { serverWith } from "../../server/http/server.ts";
import { startServices } from "../../server/http/services.ts";
import { createSandbox } from "../../server/sandbox/index.ts";
import { folderWith } from "../support/folder.ts";

export const viewer = { "x-forwarded-for": "192.0.2.7" };

/** A listening server with a real sandbox that the test can set up and watch. */
export async function runningServer(files = {}, { sandbox: sandboxOptions = {}, document = "", ...options } = {}) {
  const folder = folderWith(files);
  const services = await startServices({ content: `${folder}/${document}`, log() {}, ...options }, "/");
  await services.sandbox?.close();
  const sandbox = services.sandbox && createSandbox({ warmUpAfterSeconds: 3600, ...sandboxOptions });
  const app = await serverWith({ ...services, sandbox, runner: new Runner({ ...services, sandbox }) });
  const origin = await app.listen({ host: "127.0.0.1", port: 0 });
  onTestFinished(async () => void (await Promise.all([app.close(), sandbox?.close()])));
  return { app, origin, folder, sandbox, access: services.access };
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
