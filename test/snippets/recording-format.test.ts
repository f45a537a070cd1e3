import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatRecordings, parseRecordings } from "../../server/snippets/recording-format.ts";

const key = "0123456789abcdef0123";

describe("the format of recordings", () => {
  const file = `present recording 1\n\nsnippet ${key} é.go\n0.25 stdout " é\\n"\n1.50 exit 2\n`;

  test("preserves any output", () => {
    const property = fc.property(fc.string({ unit: "binary" }), fc.nat(9999), (text, ticks) => {
      const at = ticks * 10;
      const output = [{ at, stream: "stderr", text }];
      const recordings = new Map([[key, { label: "a.go", output, end: { at, kind: "stopped", message: text } }]]);
      expect(parseRecordings(Buffer.from(formatRecordings(recordings)), "f")).toEqual(recordings);
    });
    fc.assert(property);
  });

  test.each([
    ["CRLF and a byte order mark", `\ufeff${file.replaceAll("\n", "\r\n")}`],
    ["CR", file.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${file}`, "utf16le")],
    ["comments and stray spaces", `# Kept by hand\n${file.replaceAll("\n", " \t\n  ")}`],
  ])("is read with %s", (_, input) => expect(formatRecordings(parseRecordings(input, "f"))).toBe(file));

  test.each([
    ["recording 1", "recording 2", "f:1: The format has version 2"],
    [key, "abc", "f:3: Expected a key"],
    ["1.50 exit 2\n", "", "f:3: This snippet has no exit"],
    ["0.25", "0,25", "f:4: Expected"],
    ['\\n"', "", "f:4: Expected text in straight double quotes"],
    ["exit 2", "exit two", "f:5: Expected a number"],
    ["exit 2", "exit 2\n2 exit 0", "f:6: This line belongs to no snippet"],
  ])("is refused when %j is replaced by %j", (from, to, message) => {
    expect(() => parseRecordings(file.replace(from, to), "f")).toThrow(message);
  });
});
