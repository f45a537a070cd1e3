import { corpusFolder } from "../support/corpus.ts";
import { report } from "../support/report.ts";
import { startPresent } from "../support/servers.ts";
import { runUnconfined } from "./baseline.ts";
import { findSnippets } from "./corpus.ts";
import { runSnippets } from "./socket.ts";

const targets = { bubblewrap: 98, wasm: 95 };
/** This time limit includes the build, whose cache may be cold. */
const SECONDS = 120;

/** Of the Go talks' snippets that succeed offline under Go's present, reports the share that do in each sandbox. */
export async function measureShare(): Promise<void> {
  const folder = corpusFolder("talks");
  const snippets = await findSnippets(folder);
  const unconfined = runUnconfined(snippets);
  const working = snippets.filter((_, index) => !unconfined[index]?.failure);
  report(
    "Snippets that exit with 0 under Go's present, offline",
    working.length,
    "",
    undefined,
    `of ${snippets.length}`,
  );

  for (const [backend, atLeast] of Object.entries(targets)) {
    const server = await startPresent(folder, ["-sandbox", backend]);
    const results = await runSnippets(server.origin, working, SECONDS);
    await server.stop();
    const failures = results.flatMap(({ failure }, index) =>
      failure ? `  ${working[index]?.Snippet}: ${failure}` : [],
    );
    const passed = working.length - failures.length;
    report(`Those that do under ${backend}`, (100 * passed) / working.length, "%", { atLeast }, `${passed}`);
    for (const failure of failures) console.log(failure);
  }
}
