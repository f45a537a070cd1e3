import { corpusFolder } from "../support/corpus.ts";
import { report } from "../support/report.ts";
import { startPresent } from "../support/servers.ts";
import { runUnconfined } from "./baseline.ts";
import { findSnippets } from "./corpus.ts";
import { runAllOver } from "./socket.ts";

const targets = { bubblewrap: 98, wasm: 95 };
/** It includes the build, whose cache may be cold. */
const SECONDS = 120;

/** Of the Go talks' snippets that exit with 0 under Go's present with no network, how many do in each sandbox. */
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
    const results = await runAllOver(server.origin, working, SECONDS);
    await server.stop();
    const failures = results.flatMap(({ failure }, at) => (failure ? `  ${working[at]?.Snippet}: ${failure}` : []));
    const passed = working.length - failures.length;
    report(`Those that do under ${backend}`, (100 * passed) / working.length, "%", { atLeast }, `${passed}`);
    for (const failure of failures) console.log(failure);
  }
}
