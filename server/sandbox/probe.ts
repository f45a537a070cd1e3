import { messageOf } from "../util/errors.ts";
import type { SandboxBackend, SandboxSettings } from "./backend.ts";
import type { BubblewrapHost } from "./bubblewrap/command-line.ts";
import { listInheritedDescriptors } from "./bubblewrap/inherited-descriptors.ts";
import { launchConfined } from "./bubblewrap/launch.ts";
import { systemMounts } from "./bubblewrap/mounts.ts";
import { createSeccompFilter } from "./bubblewrap/seccomp.ts";
import { chooseLanguage } from "./languages/choose.ts";
import { builtInLanguages } from "./languages/table.ts";
import { defaultLimits } from "./limits.ts";
import { NativeBackend } from "./native-backend.ts";
import { runProbe } from "./probe-program.ts";
import { launchUnconfined } from "./process/unconfined.ts";
import type { BackendChoice, Program, SandboxStatus } from "./types.ts";
import { WasmBackend } from "./wasm/backend.ts";

export interface ChosenBackend {
  status: SandboxStatus;
  backend?: SandboxBackend;
  /** The same back end, set up for the server's own test programs. */
  prober?: SandboxBackend;
}

/** Tries the back ends that the choice allows, by running something in each. It never falls back to `none`. */
export async function chooseBackend(choice: BackendChoice, settings: SandboxSettings): Promise<ChosenBackend> {
  if (choice === "none") {
    const description = "Warning: with -sandbox none, snippets run unconfined, with your files and your network.";
    const create = (settings: SandboxSettings) => new NativeBackend(settings, launchUnconfined, false);
    return {
      status: { backend: "none", description },
      backend: create(settings),
      prober: create(forProbing(settings)),
    };
  }
  let problem = "";
  if (choice !== "wasm") {
    try {
      return await tryBubblewrap(settings);
    } catch (error) {
      problem = explainBubblewrap(messageOf(error));
    }
  }
  if (choice !== "bubblewrap") {
    try {
      return await tryWasm(settings, problem);
    } catch (error) {
      problem = `WebAssembly does not work (${messageOf(error)}): install present again. ${problem}`;
    }
  }
  return { status: { description: `Snippets cannot run. ${problem}`.trim() } };
}

async function tryBubblewrap(settings: SandboxSettings): Promise<ChosenBackend> {
  const bwrap = process.platform === "linux" && (await settings.tools.find(["bwrap"]));
  if (!bwrap) throw new Error("missing");
  const host: BubblewrapHost = {
    bwrap: bwrap.path,
    system: systemMounts(),
    inherited: listInheritedDescriptors(),
    filter: createSeccompFilter(process.arch),
  };
  let whyNoFilter = `there is none for ${process.arch} processors`;
  const createBackend = (settings: SandboxSettings) =>
    new NativeBackend(settings, (task) => launchConfined(task, host), true);
  const prober = createBackend(forProbing(settings));
  // The probe forks, because before Linux 5.14 the task limit counts all of the user's processes.
  const probe = () => probeBackend(prober, { body: "#!/bin/sh\n(echo ok) & wait" }, settings);
  await probe().catch((error: unknown) => {
    if (!/seccomp/i.test(messageOf(error))) throw error;
    host.filter = undefined;
    whyNoFilter = `the kernel refuses it (${messageOf(error)})`;
    return probe();
  });
  const { ports, net, files } = settings.permissions;
  const granted = [ports && "their ports", net && "the network", files && "the talk's folder"].filter(Boolean);
  const opened = granted.length > 0 ? `, with these open: ${granted.join(", ")}` : "";
  const warning = host.filter ? "" : ` Warning: they have no seccomp filter, because ${whyNoFilter}.`;
  const description = `Snippets run under bubblewrap${opened}.${warning}`;
  return { status: { backend: "bubblewrap", description }, backend: createBackend(settings), prober };
}

async function tryWasm(settings: SandboxSettings, problem: string): Promise<ChosenBackend> {
  const prober = new WasmBackend(forProbing(settings), problem, false);
  await probeBackend(prober, { body: 'console.log("ok")', lang: "js" }, settings);
  const sentences = [
    `Snippets run in WebAssembly, which is only for JavaScript${settings.hosted ? ", TypeScript and SQL" : ", TypeScript, SQL and Go"}.`,
    Object.values(settings.permissions).some(Boolean) &&
      "The -play-ports, -play-net and -play-files flags do nothing there.",
    problem,
  ];
  const description = sentences.filter(Boolean).join(" ");
  return { status: { backend: "wasm", description }, backend: new WasmBackend(settings, problem, true), prober };
}

/** Probes use the default limits, so that an operator's tight ones cannot fail them. */
function forProbing(settings: SandboxSettings): SandboxSettings {
  return { ...settings, limits: defaultLimits(true), permissions: {} };
}

function probeBackend(prober: SandboxBackend, program: Program, { background }: SandboxSettings): Promise<void> {
  return runProbe(prober, program, chooseLanguage(program, builtInLanguages()), background.signal);
}

function explainBubblewrap(failure: string): string {
  if (process.platform !== "linux") return "Bubblewrap, which runs the other languages, is only on Linux.";
  if (failure === "missing") return "Bubblewrap is missing: install the bubblewrap package.";
  const remedies: [RegExp, string][] = [
    [/unknown option/i, "install bubblewrap 0.8 or later"],
    [/prlimit|setpriv/, "install the util-linux package"],
    [/no pipes/, "it needs dash, or bash 5.1 or later, as /bin/sh"],
    [/fork/i, "it needs Linux 5.14 or later"],
  ];
  const remedy = remedies.find(([pattern]) => pattern.test(failure))?.[1];
  return `Bubblewrap does not work (${failure}): ${remedy ?? "allow it user namespaces, as docs/reference/sandbox.md describes"}.`;
}
