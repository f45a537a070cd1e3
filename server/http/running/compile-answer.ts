import type { Run } from "../../sandbox/index.ts";

interface CompileEvent {
  Message: string;
  Kind: "stdout" | "stderr";
  /** Nanoseconds since the event before. */
  Delay: number;
}

export interface CompileAnswer {
  Errors: string;
  Events: CompileEvent[];
  Status: number;
}

/** The playground's clients play the events of an answer with these very words, and of no other with `Errors`. */
const TIMED_OUT = "process took too long";
/** Clients set a timer for each event, so writes that are closer than this become one. */
const JOINED_MS = 5;

/** Waits for a run to end, and tells it as the Go playground would. */
export async function compileAnswer(run: Run): Promise<CompileAnswer> {
  const Events: CompileEvent[] = [];
  let buildOutput = "";
  let lastAt: number | undefined;
  const add = (Kind: CompileEvent["Kind"], Message: string) => {
    const now = performance.now();
    const waited = now - (lastAt ?? now);
    const last = Events.at(-1);
    // A client takes a message that starts so for a picture, and all of it.
    const isPicture =
      Message.startsWith("IMAGE:") || (last?.Message.startsWith("IMAGE:") && last.Message.endsWith("\n"));
    if (last?.Kind === Kind && waited < JOINED_MS && !isPicture) {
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
