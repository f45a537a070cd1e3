import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SnippetSource } from "../../static/src/code/snippet-source.ts";
import { findSourceMentions } from "../../static/src/code/source-mentions.ts";
import { TerminalBuffer } from "../../static/src/code/terminal-buffer.ts";

describe("an edit is merged into its program", () => {
  const source = new SnippetSource("a\nb\nc", "before\na // HL\nb\nhidden\nc\nafter\n", "2-3 5");

  test.each([
    [null, "before,a // HL,b,hidden,c,after,", [2, 3, 5]],
    ["new\na\nb\nc", "before,new,a,b,hidden,c,after,", [2, 3, 4, 6]],
    ["a\nb\nnew\nc", "before,a,b,new,hidden,c,after,", [2, 3, 4, 6]],
    ["a\nB\nC\nnew", "before,a,B,hidden,C,new,after,", [2, 3, 5, 6]],
    ["c", "before,hidden,c,after,", [3]],
    ["", "before,,hidden,after,", [2]],
  ])("%j", (text, program, numbers) => {
    const assembled = source.assemble(text);
    expect(assembled.program.split("\n").join()).toBe(program);
    expect(assembled.lines.map(({ number }) => number)).toEqual(numbers);
  });
});

test.each([
  ["./hello.go:12:3: undefined", [[12, 3]]],
  ["    hello_test.go:7: wrong", [[7, 1]]],
  ['  File "/tmp/src/prog.py", line 4, in <module>', [[4, 1]]],
  ["/tmp/src/hello.sh: line 2: x: command not found", [[2, 1]]],
  ["./util.go:1:9: in the archive's second file", [[3, 9]]],
  ["\t/usr/lib/go/src/runtime/proc.go:283 +0x28", []],
  ["hello:12 at 10:30", []],
])("the message %j mentions %j", (message, locations) => {
  const found = findSourceMentions(message, "package main\n-- lib/util.go --\npackage lib", "talks/hello.go");
  expect(found.map(({ line, column }) => [line, column])).toEqual(locations);
});

describe("the terminal buffer", () => {
  function linesAfter(...writes) {
    const buffer = new TerminalBuffer();
    for (const text of writes) buffer.write("stdout", text);
    return buffer.lines.map((parts) => parts.map(({ text }) => text).join(""));
  }

  test.each([
    ["a\r\nb", ["a", "b"]],
    ["10%\r100%\n", ["100%", ""]],
    ["old\n\x1b[2J\x1b[Hnew", ["new"]],
    ["ab\bc\x07\0", ["ac"]],
    ["\x1b]8;;http://example.com\x1b\\text\x1b]8;;\x07\x1b[?25l\x1b(B", ["text"]],
  ])("shows %j", (text, lines) => expect(linesAfter(text)).toEqual(lines));

  test("does not depend on where writes are cut", () => {
    const piece = fc.constantFrom("text", "\n", "\r", "\f", "\x1b[1;31m", "\x1b[m", "\x1b[2K", "\x1b]0;title\x1b\\");
    const property = fc.property(fc.array(piece), (pieces) => {
      expect(linesAfter(...pieces.join(""))).toEqual(linesAfter(pieces.join("")));
    });
    fc.assert(property);
  });
});
