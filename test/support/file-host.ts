import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import mime from "mime";
import { onTestFinished } from "vitest";

/** Serves a folder as a plain file host does, under `/some/path/`. */
export async function hostFiles(folder) {
  const server = createServer(({ url }, response) => {
    try {
      const bytes = readFileSync(join(folder, url.replace("/some/path/", "")));
      response.setHeader("content-type", mime.getType(url) ?? "application/octet-stream").end(bytes);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/some/path`;
}
