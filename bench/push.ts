/** Measures the peak memory of a `-git` server while a large video is pushed to its repository. */
import { execFile } from "node:child_process";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { promisify } from "node:util";
import { report } from "./support/report.ts";
import { residentMegabytes, startPresent } from "./support/servers.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const MAX_GROWTH_MB = 100;
const commitAndPush = "git add . && git -c user.name=b -c user.email=b@example.test commit -qm Add && git push -q";

for (const megabytes of [400, 1200]) {
  await withTempFolder({ "work/t.slide": "# Talk\n" }, async (folder) => {
    const run = (script: string) => promisify(execFile)("sh", ["-ec", script], { cwd: join(folder, "work") });
    // A video does not compress, so git is spared the attempt.
    await run("git init -qb main; git config core.compression 0; git config core.bigFileThreshold 1m");
    await run("git init -q --bare ../talks.git; git -C ../talks.git config core.compression 0");
    await run(`${commitAndPush} ../talks.git main`);
    const server = await startPresent(join(folder, "talks.git"), ["-git", "main", "-play=false"], "/t.slide");
    await delay(1000);
    const before = residentMegabytes(server, "peak");
    await run(`head -c ${megabytes}000000 /dev/urandom > film.mp4; ${commitAndPush} ../talks.git main`);
    while (!(await fetch(`${server.origin}/film.mp4`, { method: "HEAD" })).ok) await delay(500);
    const after = residentMegabytes(server, "peak");
    const detail = `from ${before.toFixed(0)} to ${after.toFixed(0)} MB`;
    report(`Growth with a push of ${megabytes} MB`, after - before, " MB", { atMost: MAX_GROWTH_MB }, detail);
    await server.stop();
  });
}
