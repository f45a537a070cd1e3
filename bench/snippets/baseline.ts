import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmod, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Program } from "../../server/sandbox/index.ts";

const runSeconds = 20;
const buildSeconds = 300;
const interpreters: Record<string, string> = { py: "python3", sh: "bash", js: "node" };
const isRoot = process.getuid?.() === 0;
const PATH = `${process.env.PATH}:/usr/sbin:/sbin`;

/** A network of its own, with only a loopback. The PID namespace ends what a server or a loop leaves running. */
const offline = [
  ...["--net", "--pid", "--fork", "--kill-child", ...(isRoot ? [] : ["--map-root-user"])],
  ...["sh", "-c", 'ip link set lo up && "$@"; exit', "sh"],
];
/** Some talks delete files to make a point. */
const withoutRoot = isRoot ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];

// Without this, a machine that forbids namespaces would look like one where no snippet works.
execFileSync("unshare", [...offline, ...withoutRoot, "true"], { env: { PATH } });

/** Uses the toolchains directly, as Go's present does, and none of the sandbox's code. */
export async function succeedsUnconfined({ body, lang = "go" }: Program): Promise<boolean> {
  const folder = await mkdtemp(join(tmpdir(), "present-bench-"));
  const succeeds = async (command: string[], seconds: number, env: NodeJS.ProcessEnv) => {
    const options = { cwd: folder, env, timeout: 1000 * seconds, killSignal: "SIGKILL", stdio: "ignore" } as const;
    const [status] = await once(spawn("unshare", [...offline, ...command], options), "exit");
    return status === 0;
  };
  const run = (...command: string[]) => succeeds([...withoutRoot, ...command], runSeconds, { PATH, HOME: folder });
  try {
    await chmod(folder, 0o777);
    const file = `prog.${lang}`;
    await writeFile(join(folder, file), body, { mode: 0o755 });
    if (body.startsWith("#!")) return await run(`./${file}`);
    if (lang !== "go") return await run(interpreters[lang] ?? "false", file);
    const build = ["go", "build", "-tags", "OMIT", "-o", "prog", file];
    return (await succeeds(build, buildSeconds, { ...process.env, PATH, GOPROXY: "off" })) && (await run("./prog"));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
