import { NAME_SEPARATOR, type TestResult } from "./types.ts";

/** Go writes the name of a subtest after a slash, with underscores for its spaces. */
function toReadableName(name: string): string {
  return name
    .split("/")
    .map((part, index) => (index === 0 ? part : part.replaceAll("_", " ")))
    .join(NAME_SEPARATOR);
}

/**
 * Gives Go's tests the messages that they have logged, and adds the examples, which cannot report for themselves.
 * Returns those with the rest of the output. Whether all has passed is never taken from this text.
 */
export function readGoOutput(output: string, reported: TestResult[], source: string) {
  const logs = new Map<string, string[]>();
  const examples: TestResult[] = [];
  let [current, isInLog] = ["", false];
  const rest = output
    .replace(
      /^--- (PASS|FAIL): (Example\S*) .*\n(?:got:\n([\s\S]*?)\nwant.*:\n([\s\S]*?)\n(?==== |FAIL$))?/gm,
      (...found) => {
        const [, verdict, name, got, expected] = found;
        if (source.includes(`func ${name}(`)) examples.push({ name, passed: verdict === "PASS", expected, got });
        return "";
      },
    )
    .split("\n")
    .filter((line) => {
      const named = /^=== [A-Z]+ +(.*)/.exec(line)?.[1];
      const start = /^ {4,}(?:(\S+\.go):\d+: )(.*)/.exec(line);
      isInLog = start !== null || (isInLog && line.startsWith("        "));
      if (named !== undefined) current = named;
      else if (isInLog) logs.set(current, [...(logs.get(current) ?? []), start?.[2] ?? line.slice(8)]);
      return named === undefined && !isInLog && !/^( *--- (PASS|FAIL|SKIP): .*|PASS|FAIL)$/.test(line);
    });
  const tests = reported.map((test) => ({
    ...test,
    name: toReadableName(test.name),
    message: test.message ?? (test.passed ? undefined : logs.get(test.name)?.join("\n")),
  }));
  return { tests: [...tests, ...examples], output: rest.join("\n") };
}
