import type { Run } from "../../sandbox/index.ts";

interface CompileEvent {
  Message: string;
  Kind: "stdout" | "stderr";
  /** The time since the previous event, in nanoseconds. */
  Delay: number;
}

export interface CompileResponse {
  Errors: string;
  Events: CompileEvent[];
  Status: number;
}

/** When `Errors` has any other text than this, the playground's clients do not show the program's output. */
const TIMED_OUT = "process took too long";
/** Clients set a timer for each event, so writes that are closer than this become one. */
const MERGE_WINDOW_MS = 5;

/** Waits for a run to end, and returns its output in the form that the Go playground uses. */
export async function collectCompileResponse(run: Run): Promise<CompileResponse> {
  const Events: CompileEvent[] = [];
  let buildOutput = "";
  let lastAt: number | undefined;
  const add = (Kind: CompileEvent["Kind"], Message: string) => {
    const now = performance.now();
    const waited = now - (lastAt ?? now);
    const last = Events.at(-1);
    // Clients take a whole message that starts with `IMAGE:` for a picture, so nothing may be joined to one.
    const isPicture =
      Message.startsWith("IMAGE:") || (last?.Message.startsWith("IMAGE:") && last.Message.endsWith("\n"));
    if (last?.Kind === Kind && waited < MERGE_WINDOW_MS && !isPicture) {
      last.Message += Message;
    } else {
      Events.push({ Message, Kind, Delay: Math.round(waited) * 1e6 });
      lastAt = now;
    }
  };

  for await (const event of run) {
    if (event.kind === "started") lastAt = performance.now();
    else if (event.kind === "stdout" || event.kind === "stderr") {
      if (lastAt === undefined) buildOutput += event.text;
      else add(event.kind, event.text);
    } else if (event.kind === "end") {
      const hint = event.hint ? `${event.hint}\n` : "";
      if (lastAt === undefined) {
        const isExplained = event.outcome === "build-failed" && buildOutput !== "";
        return { Errors: buildOutput + (isExplained ? "" : `${event.message}\n`) + hint, Events, Status: 0 };
      }
      if (event.outcome !== "exited") add("stderr", `\n${event.message}\n`);
      if (hint) add("stderr", hint);
      if (event.limit === "time") return { Errors: TIMED_OUT, Events, Status: 0 };
      return { Errors: "", Events, Status: event.status ?? 1 };
    }
  }
  throw new Error("A run had no end.");
}
