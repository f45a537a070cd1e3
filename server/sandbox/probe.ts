import { messageOf } from "../deck/diagnostics.ts";
import type { Backend, Settings } from "./backend.ts";
import { inheritedDescriptors } from "./bubblewrap/inherited.ts";
import { launchConfined } from "./bubblewrap/launch.ts";
import { systemMounts } from "./bubblewrap/mounts.ts";
import { chooseLanguage } from "./languages/choose.ts";
import { builtInLanguages } from "./languages/table.ts";
import { defaultLimits } from "./limits.ts";
import { NativeBackend } from "./native.ts";
import { launchUnconfined } from "./process/unconfined.ts";
import type { BackendChoice, Program, SandboxStatus } from "./types.ts";
import { WasmBackend } from "./wasm/backend.ts";

export interface Choice {
  status: SandboxStatus;
  backend?: Backend;
}

/** Tries the back ends that the choice allows, by running something in each. It never falls back to `none`. */
export async function chooseBackend(choice: BackendChoice, settings: Settings): Promise<Choice> {
  if (choice === "none") {
    const description = "Warning: with -sandbox none, snippets run unconfined, with your files and your network.";
    return { status: { backend: "none", description }, backend: new NativeBackend(settings, launchUnconfined, false) };
  }
  let trouble = "";
  if (choice !== "wasm") {
    try {
      return await tryBubblewrap(settings);
    } catch (error) {
      trouble = explainBubblewrap(messageOf(error));
    }
  }
  if (choice !== "bubblewrap") {
    try {
      return await tryWasm(settings, trouble);
    } catch (error) {
      trouble = `WebAssembly does not work (${messageOf(error)}): install present again. ${trouble}`;
    }
  }
  return { status: { description: `Snippets cannot run. ${trouble}`.trim() } };
}

async function tryBubblewrap(settings: Settings): Promise<Choice> {
  const bwrap = process.platform === "linux" && (await settings.tools.find(["bwrap"]));
  if (!bwrap) throw new Error("missing");
  const machine = { bwrap: bwrap.path, system: systemMounts(), inherited: inheritedDescriptors() };
  const make = (settings: Settings) => new NativeBackend(settings, (task) => launchConfined(task, machine), true);
  // It forks, because before Linux 5.14 the task limit counts all of the user's processes.
  await tryOut(make, settings, { body: "#!/bin/sh\n(echo ok) & wait" });
  const { ports, net, files } = settings.permissions;
  const opened = [ports && "their ports", net && "the network", files && "the talk's folder"].filter(Boolean);
  const description = `Snippets run under bubblewrap${opened.length > 0 ? `, with these open: ${opened.join(", ")}` : ""}.`;
  return { status: { backend: "bubblewrap", description }, backend: make(settings) };
}

async function tryWasm(settings: Settings, trouble: string): Promise<Choice> {
  const make = (settings: Settings) => new WasmBackend(settings, trouble, false);
  await tryOut(make, settings, { body: 'console.log("ok")', lang: "js" });
  const hasGo = !settings.hosted && (await settings.tools.find(["go"]));
  const sentences = [
    `Snippets run in WebAssembly: JavaScript${hasGo ? ", TypeScript and Go" : " and TypeScript"} only.`,
    Object.values(settings.permissions).some(Boolean) &&
      "The -play-ports, -play-net and -play-files flags do nothing there.",
    trouble,
  ];
  const description = sentences.filter(Boolean).join(" ");
  return { status: { backend: "wasm", description }, backend: new WasmBackend(settings, trouble, true) };
}

/** With the usual limits, so that an operator's tight ones cannot fail the probe. */
async function tryOut(make: (settings: Settings) => Backend, settings: Settings, program: Program): Promise<void> {
  let output = "";
  const backend = make({ ...settings, limits: defaultLimits(true), permissions: {} });
  const end = await backend.run(program, chooseLanguage(program, builtInLanguages()), {
    signal: settings.background.signal,
    emit(event) {
      if ("text" in event) output += event.text;
      return undefined;
    },
  });
  const lines = output.trim().split("\n");
  if (output !== "ok\n") throw new Error(lines.find((line) => /Error/.test(line)) || lines[0] || end.message);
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
  const remedy = remedies.find(([words]) => words.test(failure))?.[1];
  return `Bubblewrap does not work (${failure}): ${remedy ?? "allow it user namespaces, as docs/reference/sandbox.md describes"}.`;
}
