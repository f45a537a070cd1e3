import { once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";

/** Connects to `/socket`, where pages run snippets. Rejects if the server refuses. */
export async function connectRunSocket(origin, headers = {}) {
  const socket = new WebSocket(`${origin.replace("http", "ws")}/socket`, { headers });
  onTestFinished(() => socket.terminate());
  const messages = [];
  socket.on("message", (data) => messages.push(JSON.parse(String(data))));
  await once(socket, "open");
  const send = (message) => socket.send(JSON.stringify(message));
  const find = (Id, Kind) => messages.find((message) => message.Id === Id && message.Kind === Kind);
  /** Joins the bodies of a run's messages of one kind, such as `stdout`. */
  const text = (Id, Kind) => messages.map((sent) => (sent.Id === Id && sent.Kind === Kind ? sent.Body : "")).join("");
  /** Waits for a run's first message of this kind, and returns it. */
  const waitFor = async (Id, Kind) => {
    while (!find(Id, Kind)) await once(socket, "message");
    return find(Id, Kind);
  };
  /** Starts a run, which is a shell script unless `fields` names another language. */
  const start = (Id, Body, fields = {}) =>
    send({ Id, Kind: "run", Body, Lang: "sh", Options: { Progress: true }, ...fields });
  /** Starts a run, and returns its `end` message. */
  const run = (Id, Body, fields = {}) => {
    start(Id, Body, fields);
    return waitFor(Id, "end");
  };
  return { socket, messages, send, text, waitFor, start, run };
}

/** Posts the fields to `/compile` as a form. */
export function postCompile(origin, fields, init = {}) {
  return fetch(`${origin}/compile`, { method: "POST", body: new URLSearchParams(fields), ...init });
}
