import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, onTestFinished } from "vitest";

export const SECRET = "0123456789abcdef-secret";
export const bearer = { authorization: `Bearer ${SECRET}` };

export const files = {
  "t.slide": "# Talk\n\n## One\n\n```js play\nconsole.log(6 * 7)\n```\n\n: SECRETNOTE\n\n## Two\n\nText\n\n## Three\n",
  "draft.slide": "---\ndraft: true\n---\n# D\n\n## One\n\n```js play\nconsole.log('draft')\n```\n",
  "file.txt": "file",
};

/** The flags of a site behind a proxy on this machine, where ada is a presenter. */
export const behindProxy = "-hosted -auth proxy -trust-proxy 127.0.0.1 -presenters ada@example.test".split(" ");
export const as = (name) => ({ "x-forwarded-user": `${name}@example.test` });

export async function freePort() {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address();
  await new Promise((done) => listener.close(done));
  return port;
}

/** Starts a program that lasts until the test ends. */
export function startProgram(command, args, options = {}) {
  const child = spawn(command, args, options);
  const ended = once(child, "close");
  const started = {
    child,
    ended,
    output: "",
    kill(signal = "SIGKILL") {
      child.kill(signal);
      return ended;
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (started.output += chunk));
  onTestFinished(async () => void (await started.kill("SIGTERM")));
  return started;
}

export async function listening(port) {
  const isOpen = () =>
    new Promise((resolve) => {
      const socket = connect(port, "127.0.0.1", () => resolve(socket.destroy() && true)).on("error", () =>
        resolve(false),
      );
    });
  await expect.poll(isOpen).toBe(true);
}

export function logOf({ output }) {
  return output
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}
