import supertest from "supertest";
import { onTestFinished } from "vitest";
import { createServer } from "../../server/app.ts";
import { folderWith } from "../support/folder.ts";

/** The header that makes a client on this machine a viewer. */
export const forwarded = { "x-forwarded-for": "192.0.2.7" };

/** A server on these files. `get` asks as the presenter at the machine, and `view` as anyone else. */
export async function site(files, { within = "", ...options } = {}) {
  const folder = folderWith(files);
  const logged = [];
  const log = (line) => logged.push(line);
  const app = await createServer({ content: `${folder}/${within}`, play: false, log, ...options });
  onTestFinished(() => app.close());
  const origin = await app.listen({ host: "127.0.0.1", port: 0 });
  const client = supertest(origin);
  return { app, folder, logged, origin, client, get: client.get, view: (path) => client.get(path).set(forwarded) };
}

export const talk = (title, body = "Text") => `# ${title}\n\n## First\n\n${body}\n`;
