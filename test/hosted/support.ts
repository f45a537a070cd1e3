import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, onTestFinished } from "vitest";

export const SECRET = "0123456789abcdef-secret";
export const bearerHeaders = { authorization: `Bearer ${SECRET}` };

export const files = {
  "t.slide": "# Talk\n\n## One\n\n```js play\nconsole.log(6 * 7)\n```\n\n: SECRETNOTE\n\n## Two\n\nText\n\n## Three\n",
  "draft.slide": "---\ndraft: true\n---\n# D\n\n## One\n\n```js play\nconsole.log('draft')\n```\n",
  "file.txt": "file",
};

/** These flags start a hosted server behind a proxy on this machine, with ada as a presenter. */
export const behindProxyFlags = "-hosted -auth proxy -trust-proxy 127.0.0.1 -presenters ada@example.test".split(" ");

/** Returns the headers that the proxy sends for a signed-in user. */
export const asUser = (name) => ({ "x-forwarded-user": `${name}@example.test` });

export async function findFreePort() {
  const listener = createServer().listen(0, "127.0.0.1");
  await once(listener, "listening");
  const { port } = listener.address();
  await new Promise((done) => listener.close(done));
  return port;
}

/** Starts a program, collects its output, and stops it when the test ends. */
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

export async function waitForPort(port) {
  const isOpen = () =>
    new Promise((resolve) => {
      const socket = connect(port, "127.0.0.1", () => resolve(socket.destroy() && true)).on("error", () =>
        resolve(false),
      );
    });
  await expect.poll(isOpen).toBe(true);
}

/** Parses the complete lines of a program's output, which are JSON. */
export function parseLog({ output }) {
  return output
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}
