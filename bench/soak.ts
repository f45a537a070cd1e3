/** Measures memory over many rounds of pages, edits, open sockets and runs. It should level off. */
import { once } from "node:events";
import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { WebSocket } from "ws";
import { corpusFolder, listDocuments } from "./support/corpus.ts";
import { median, report } from "./support/report.ts";
import { residentMegabytes, startPresent, timedGet } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const ROUNDS = 60;

await withTempFolder({}, async (folder) => {
  cpSync(corpusFolder("blog"), folder, { recursive: true });
  const documents = listDocuments(folder);
  const server = await startPresent(folder);
  const { origin } = server;
  const samples: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, path] of documents.entries()) {
      if ((index + round) % 4 !== 0) continue;
      const socket = new WebSocket(`${origin.replace("http", "ws")}/-/live?path=${path}&part=lead`);
      await once(socket, "message");
      appendFileSync(join(folder, path), `\nEdit ${round}.\n`);
      await timedGet(`${origin}/${path}?view=slides`);
      socket.close();
    }
    for (const path of [...documents, "", `missing-${round}`]) await timedGet(`${origin}/${path}`);
    for (const run of [1, 2, 3]) {
      const body = new URLSearchParams({ lang: "js", body: `console.log(${round * run})` });
      const answer = await (await fetch(`${origin}/compile`, { method: "POST", body })).text();
      if (!answer.includes(`"${round * run}\\n"`)) throw new Error(`A run failed: ${answer}`);
    }
    samples.push(residentMegabytes(server));
  }
  await server.stop();
  const thirds = [0, 1, 2].map((third) => median(samples.slice((third * ROUNDS) / 3, ((third + 1) * ROUNDS) / 3)));
  const work = `${(ROUNDS * documents.length) / 4} edits, ${ROUNDS * 3} runs`;
  const detail = `${thirds.map((megabytes) => megabytes.toFixed(0)).join(", ")} MB by thirds; ${work}`;
  report(
    "Resident memory, last third to middle third",
    (thirds[2] ?? 0) / (thirds[1] ?? 0),
    "×",
    { atMost: 1.05 },
    detail,
  );
  report("Resident memory in the last third", thirds[2] ?? 0, " MB", { atMost: 170 });
});
