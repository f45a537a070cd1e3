import { DocumentError } from "../../deck/diagnostics.ts";
import type { IncludedFile } from "../context.ts";

interface ScreenSize {
  columns: number;
  rows: number;
}

/** The time is in seconds from the start, with long pauses already shortened. */
export type CastEvent = { time: number } & ({ output: string } | { size: ScreenSize });

export interface CastFile extends ScreenSize {
  events: CastEvent[];
}

const [MAX_COLUMNS, MAX_ROWS] = [400, 150];

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

const fieldOf = (value: unknown, name: string): unknown => Reflect.get(Object(value), name);

/** Reads a recording in version 2 or 3 of asciinema's format. */
export function parseCastFile({ path, text }: IncludedFile): CastFile {
  const fail = (line: number, cause: string, hint?: string): never => {
    throw new DocumentError("unreadable-file", `${path}:${line}: ${cause}`, hint);
  };
  const toSize = (columns: unknown, rows: unknown, line: number): ScreenSize => {
    const isWithin = (value: unknown, max: number): value is number =>
      typeof value === "number" && Number.isInteger(value) && value >= 1 && value <= max;
    if (isWithin(columns, MAX_COLUMNS) && isWithin(rows, MAX_ROWS)) return { columns, rows };
    return fail(line, `The terminal's size must be given, and be at most ${MAX_COLUMNS} columns by ${MAX_ROWS} rows.`);
  };

  const lines = text.split("\n");
  const first = Math.max(
    0,
    lines.findIndex((line) => line.trim()),
  );
  const header = parseJson(lines[first] ?? "");
  const version = fieldOf(header, "version");
  if (version !== 2 && version !== 3) {
    const hint = "`asciinema convert` updates a recording of version 1.";
    fail(first + 1, "This is not the header of an asciinema recording of version 2 or 3.", hint);
  }
  const term = fieldOf(header, "term");
  const size =
    version === 2
      ? toSize(fieldOf(header, "width"), fieldOf(header, "height"), first + 1)
      : toSize(fieldOf(term, "cols"), fieldOf(term, "rows"), first + 1);
  const idleLimit = Number(fieldOf(header, "idle_time_limit"));

  const events: CastEvent[] = [];
  let [recorded, time] = [0, 0];
  for (const [index, line] of lines.entries()) {
    if (index <= first || /^\s*(#|$)/.test(line)) continue;
    const event = parseJson(line);
    const [stamp, code, data]: unknown[] = Array.isArray(event) ? event : [];
    if (typeof stamp !== "number" || !Number.isFinite(stamp) || typeof code !== "string") {
      return fail(index + 1, "This is not an event.", 'An event looks like [1.5, "o", "text"].');
    }
    if (code !== "o" && code !== "r" && version === 2) continue;
    // Version 2 counts from the start, and version 3 from the event before.
    const delay = Math.max(0, version === 2 ? stamp - recorded : stamp);
    recorded += delay;
    time += idleLimit > 0 ? Math.min(delay, idleLimit) : delay;
    if (code === "o")
      events.push({ time, output: typeof data === "string" ? data : fail(index + 1, "The output is not text.") });
    if (code !== "r") continue;
    const [columns, rows] = String(data).split("x").map(Number);
    events.push({ time, size: toSize(columns, rows, index + 1) });
  }
  if (!events.some((event) => "output" in event)) fail(first + 1, "The recording has no output.");
  return { ...size, events };
}
