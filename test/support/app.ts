import supertest from "supertest";
import { onTestFinished } from "vitest";
import { createServer } from "../../server/app.ts";
import { createTempFolder } from "./folder.ts";
import { viewerHeaders } from "./viewer.ts";

/**
 * Writes the files to a temporary folder, and serves it from this process until the test ends. To serve only one
 * subfolder or document, name it in `contentPath`. The other options are the server's.
 *
 * In the result, `get` sends a request as the presenter on this machine, and `logged` collects the server's log.
 */
export async function startApp(files, { contentPath = "", ...options } = {}) {
  const folder = createTempFolder(files);
  const logged = [];
  const log = (line) => logged.push(line);
  // A deadline counts the processor time of the whole process, which here has other servers in it.
  const defaults = { play: false, renderTimeoutSeconds: 20 };
  const app = await createServer({ content: `${folder}/${contentPath}`, ...defaults, log, ...options });
  onTestFinished(() => app.close());
  const origin = await app.listen({ host: "127.0.0.1", port: 0 });
  const client = supertest(origin);
  const getAsViewer = (path) => client.get(path).set(viewerHeaders);
  return { app, folder, logged, origin, client, get: client.get, getAsViewer };
}
