import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { OutputBatcher } from "../../server/protocol/output-batcher.ts";
import { TerminalBuffer } from "../../server/protocol/terminal-buffer.ts";
import { readsInput } from "../../static/src/code/reads-input.ts";
import { SnippetSource } from "../../static/src/code/snippet-source.ts";
import { findSourceMentions } from "../../static/src/code/source-mentions.ts";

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

  test("continues a long line on a new one, but cuts no character and no picture in two", () => {
    const long = `x${"😀".repeat(5000)}`;
    const lines = linesAfter(long);
    expect(lines.map((line) => [line.length, line.isWellFormed()])).toEqual([
      [4001, true],
      [4000, true],
      [2000, true],
    ]);
    expect(linesAfter(...long)).toEqual(lines);
    const data = "A".repeat(300_000);
    expect(linesAfter("IMAGE:", data, "\nafter")).toEqual([`IMAGE:${data}`, "after"]);
  });

  test.each(["x", `${"x".repeat(900)}\n`, "\x1b[31mx\x1b[32my", "\x1b[1mx\x1b[my\x1b[2mz\x1b[m1 2\x1b[3m3\x1b[m4\n"])(
    "keeps only the end of flood %#",
    (piece) => {
      const buffer = new TerminalBuffer();
      buffer.write("stdout", `${piece.repeat(400_000 / piece.length)}end`);
      const spans = buffer.lines.flat();
      const text = buffer.lines.flatMap((line) => line.map(({ text }) => text)).join("");
      expect(text.slice(-3)).toBe("end");
      expect(text.length).toBeLessThanOrEqual(204_000);
      expect(spans.length).toBeLessThanOrEqual(5500);
      expect(buffer.dropped).toBeGreaterThan(0);
    },
  );

  test("does not depend on where writes are cut", () => {
    const piece = fc.constantFrom("text", "\n", "\r", "\f", "\x1b[1;31m", "\x1b[m", "\x1b[2K", "\x1b]0;title\x1b\\");
    const property = fc.property(fc.array(piece), (pieces) => {
      expect(linesAfter(...pieces.join(""))).toEqual(linesAfter(pieces.join("")));
    });
    fc.assert(property);
  });
});

test("output that alternates between streams goes to other windows in a few messages, and whole", () => {
  const sent = [];
  const batcher = new OutputBatcher((change) => sent.push(change));
  for (let count = 0; count < 1000; count++) {
    for (const stream of ["stdout", "stderr"] as const) batcher.add({ kind: "output", stream, text: stream[3] });
  }
  batcher.add({ kind: "close" });
  expect(sent.map(({ text }) => text?.[0]).join("")).toBe("oeoeoeoe");
  expect(sent.map(({ text = "" }) => text).join("")).toHaveLength(2000);
  expect(sent.at(-1)).toEqual({ kind: "close" });
});

test.each([
  ["py", 'print(f"Hi {input()}")', true],
  ["python", "for line in sys.stdin: print(line)", true],
  ["py", "# No input() here\nmodel.input(3)\nparse_input(x)", false],
  [undefined, "fmt.Scanln(&name)", true],
  ["go", "bufio.NewScanner(os.Stdin)", true],
  ["go", 'fmt.Sscan("1", &n) // not os.Stdin\nbufio.NewScanner(file).Scan()', false],
  ["js", "readline.createInterface({ input: process.stdin })", true],
  ["ts", 'import { stdin as input } from "node:process";', true],
  ["js", 'readFileSync("/dev/stdin")', true],
  ["js", "const input = [1, 2];", false],
  ["c", '#include <stdio.h>\nint main() { scanf("%d", &n); }', true],
  ["cpp", "std::cin >> n;", true],
  ["c", 'sscanf(text, "%d", &n);', false],
  ["rs", "io::stdin().read_line(&mut name)", true],
  ["sh", 'read -p "Name? " name', true],
  ["sh", "while IFS= read -r line; do echo $line; done", true],
  ["sh", "echo go; cat", true],
  ["sh", "cat file; seq 3 | sort -r; cat <<END\nEND", false],
  ["sh", "seq 3 | while read n; do sleep 9; done", false],
  ["sh", "while read n; do sleep 9; done < file; read a <<< b", false],
  [undefined, "#!/usr/bin/env python3\ninput()", true],
  ["rb", "name = gets", true],
  ["rb", "sleep 5", false],
])("in %s, whether %j reads its input is %s", (language, program, expected) => {
  expect(readsInput(program, language)).toBe(expected);
});
