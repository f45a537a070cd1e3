import { format, inspect } from "node-inspect-extracted";
import type { ProgramIo } from "./program-io.ts";

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function formatTable(data: Record<string, unknown>, only?: string[]): string {
  const entries = Object.entries(data);
  const columns = only ?? [...new Set(entries.flatMap(([, row]) => (isObject(row) ? Object.keys(row) : [])))];
  const hasValues = entries.some(([, row]) => !isObject(row));
  const show = (value: unknown) => inspect(value, { depth: 0, breakLength: Number.POSITIVE_INFINITY });
  const header = ["(index)", ...columns, ...(hasValues ? ["Values"] : [])];
  const rows = entries.map(([key, row]) => [
    key,
    ...columns.map((name) => (isObject(row) && name in row ? show(row[name]) : "")),
    ...(hasValues ? [isObject(row) ? "" : show(row)] : []),
  ]);
  const widths = header.map((name, at) => Math.max(name.length, ...rows.map((row) => row[at]?.length ?? 0)));
  const rule = ([left, middle, right]: string) =>
    left + widths.map((width) => "─".repeat(width + 2)).join(middle) + right;
  const line = (cells: string[]) => `│ ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(" │ ")} │`;
  return [rule("┌┬┐"), line(header), rule("├┼┤"), ...rows.map(line), rule("└┴┘")].join("\n");
}

/** Creates a console that writes as Node's does. `tidy` takes our own frames out of stack traces. */
export function createConsole(io: ProgramIo, tidy: (text: string) => string) {
  let indent = "";
  const [counts, timers] = [new Map<string, number>(), new Map<string, number>()];
  const writeTo =
    (stream: "stdout" | "stderr") =>
    (...args: unknown[]) =>
      io.write(stream, `${tidy(format(...args)).replace(/^/gm, indent)}\n`);
  const [log, error] = [writeTo("stdout"), writeTo("stderr")];
  const group = (...args: unknown[]) => {
    if (args.length > 0) log(...args);
    indent += "  ";
  };
  const timeLog = (label = "default", ...args: unknown[]) =>
    log("%s: %sms", label, (performance.now() - (timers.get(label) ?? 0)).toFixed(3), ...args);
  return {
    ...{ log, info: log, debug: log, error, warn: error, group, groupCollapsed: group, timeLog, timeEnd: timeLog },
    groupEnd() {
      indent = indent.slice(2);
    },
    dir: (value: unknown, options?: object) => log("%s", inspect(value, options)),
    table: (data: unknown, columns?: string[]) => log("%s", isObject(data) ? formatTable(data, columns) : data),
    trace: (...args: unknown[]) => error(Object.assign(new Error(format(...args)), { name: "Trace" }).stack),
    assert: (holds: unknown, ...args: unknown[]) =>
      void (holds || error(`Assertion failed${args.length ? `: ${format(...args)}` : ""}`)),
    count: (label = "default") => log("%s: %d", label, counts.set(label, (counts.get(label) ?? 0) + 1).get(label)),
    countReset: (label = "default") => void counts.delete(label),
    time: (label = "default") => void timers.set(label, performance.now()),
    clear: () => io.write("stdout", "\f"),
  };
}
