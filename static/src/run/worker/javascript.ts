// This worker runs one JavaScript or TypeScript program in the browser's own engine, with a part of what Node offers.
import "./process-global.ts";

import { Buffer } from "buffer";
import { inspect } from "node-inspect-extracted";
import { createConsole } from "./console.ts";
import { EventLoop } from "./event-loop.ts";
import { ModuleLoader } from "./module-loader.ts";
import { randomUUID } from "./node-additions.ts";
import { createNodeModules, MissingFeatureError } from "./node-modules.ts";
import { process } from "./process-global.ts";
import { type ProgramIo, servePage } from "./program-io.ts";
import { StandardInput } from "./standard-input.ts";

/** A top-level `await` that nothing seems to be behind gets this long, in case the browser is still at work on it. */
const UNSETTLED_WAIT_MS = 1000;
/** This is Node's status for a top-level `await` that never settles. */
const UNSETTLED_STATUS = 13;
const startTimer = setTimeout.bind(globalThis);

/** The frames of our own code name the worker's `blob:` URL. */
const removeOwnFrames = (text: string) =>
  text.includes("blob:") ? text.replace(/\n.*\bblob:null\/.*?:\d+:\d+\)?/g, "") : text;

function describeError(error: unknown): string {
  if (!(error instanceof Error)) return `Uncaught ${inspect(error)}`;
  const { stack = "" } = error;
  // Only Chromium starts a stack with the message. Safari has no place for a snippet's frames, so those say nothing.
  const frames = stack.split("\n").flatMap((frame) => (/^@?$/.test(frame) ? [] : `\n    at ${frame}`));
  return removeOwnFrames(stack.includes(error.message) ? stack : `${error}${frames.join("")}`);
}

function run(io: ProgramIo): void {
  const { name, program, files } = io.job;
  let isAwaiting = true;
  const exit = (status = process.exitCode ?? 0) => {
    process.emit("exit", status);
    io.end(status);
  };
  const fail = (error: unknown) => {
    io.write("stderr", `${describeError(error)}\n`);
    io.end(1, error instanceof MissingFeatureError ? { lacks: true, hint: error.hint } : {});
  };
  const loop = new EventLoop(() => {
    if (!isAwaiting) exit();
    else startTimer(() => isAwaiting && loop.isIdle && exit(UNSETTLED_STATUS), UNSETTLED_WAIT_MS);
  });
  const createStream = (stream: "stdout" | "stderr") => ({
    write(data: string | Uint8Array) {
      io.write(stream, typeof data === "string" ? data : Buffer.from(data).toString());
      return true;
    },
  });
  const refuseNetwork = () => Promise.reject(new MissingFeatureError("A snippet in the browser has no network."));

  loop.install();
  Object.assign(crypto, { randomUUID });
  Object.assign(globalThis, { Buffer, console: createConsole(io, removeOwnFrames), fetch: refuseNetwork });
  Object.assign(process, { argv: ["node", `/${name}`], exit, stdin: new StandardInput(io, loop) });
  Object.assign(process, { stdout: createStream("stdout"), stderr: createStream("stderr") });
  for (const [type, nodeName] of [
    ["error", "uncaughtException"],
    ["unhandledrejection", "unhandledRejection"],
  ] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      const error: unknown = event instanceof ErrorEvent ? (event.error ?? event.message) : event.reason;
      if (!process.emit(nodeName, error)) fail(error);
    });
  }

  let main: () => unknown;
  try {
    main = new ModuleLoader(createNodeModules(io, loop), files).prepare(program, name);
  } catch (error) {
    io.write("stderr", `${error}\n`);
    return io.end(1, { isBuildFailure: true });
  }
  const finish = () => {
    isAwaiting = false;
    loop.release(main);
  };
  Promise.resolve(main()).then(finish, fail);
  loop.release(main);
}

servePage(() => async (io) => {
  run(io);
  return false;
});
