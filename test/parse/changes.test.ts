import { describe, expect, test } from "vitest";
import { findAll } from "../../server/deck/walk.ts";
import { render } from "../../server/index.ts";
import { sanitize } from "../../server/render/html/sanitize.ts";
import { docsPage } from "../docs/support.ts";
import { parseWith } from "./support.ts";

const fence = (text, info = "") => `\`\`\`${info}\n${text}\n\`\`\``;
const parseBody = (body, files = {}) => parseWith(`# T\n\n## S\n\n${body}\n`, files);
const htmlOf = async (body, files) => render(await parseBody(body, files));
const textsOf = (deck) => findAll(deck, "code").map(({ lines }) => lines.map(({ text }) => text));
const errorsOf = async (body, files) =>
  (await parseBody(body, files)).diagnostics.map(({ range, message }) => `${range.start.line}: ${message}`);
const matches = (html, pattern) => Array.from(html.matchAll(pattern), ([, found]) => found);
const numbered = (count, prefix = "line") => Array.from({ length: count }, (_, index) => `${prefix} ${index + 1}`);

test("the manual's examples have no errors, and a hosted server's sanitiser takes nothing from them", async () => {
  const { files } = docsPage("reference/showing-change.md");
  const talks = Object.keys(files).filter((name) => name.endsWith(".slide"));
  expect(talks).toHaveLength(6);
  for (const name of talks) {
    const deck = await parseWith(files[name], files, name);
    expect(deck.diagnostics, name).toEqual([]);
    const html = await render(deck);
    expect(html, name).toMatch(/class="(morph|code diff|code terminal)"/);
    expect(matches(sanitize(html), /(<\w+| [\w-]+="[^"]+)/g)).toEqual(matches(html, /(<\w+| [\w-]+="[^"]+)/g));
  }
});

describe(".morph", () => {
  const shapeOf = (deck) => findAll(deck, "group").map(({ children }) => children.map(({ type }) => type).join(" "));

  test("chains fences, files and captioned code, in either syntax", async () => {
    const body = `${fence("1")}\n.morph\n\n.code a\n: A note\n.morph\n${fence("3")}\nFigure: Three\n\n.code a`;
    expect(shapeOf(await parseBody(body, { a: "2" }))).toEqual(["code pause code pause figure"]);
    expect(shapeOf(await parseWith("T\n\n* S\n\n.code a\n.morph\n.play a\n", { a: "1" }))).toEqual(["code pause code"]);
  });

  test.each([
    ["Text\n.morph\n.code a", "6: There is no code directly above this .morph."],
    [".code a\n.morph\n\n## Next\n\n.code a", "6: There is no code directly below this .morph."],
    [".code a\n.morph\n.code b", "7: There is no file b."],
  ])("%j has one error, and keeps its code", async (body, error) => {
    expect(await errorsOf(body, { a: "kept" })).toEqual([error]);
    expect(await htmlOf(body, { a: "kept" })).toContain("kept");
  });
});

describe(".diff", () => {
  test("compares what .code would show, whatever the encoding", async () => {
    const files = {
      "a.go": "top\nfunc f() {\n\tsecret() // OMIT\n\tkeep() // HL\n\told()\n}\n",
      "b.go": Buffer.from("\ufefffunc f() { \r\n\tkeep()\r\n\tné()\r\n}\r\nend\r\n", "utf16le"),
    };
    expect(textsOf(await parseBody(".diff a.go b.go /^func/,/^}/", files))).toEqual([
      [" func f() {", " \tkeep()", "-\told()", "+\tné()", " }"],
    ]);
  });

  test("leaves out the notes of a document", async () => {
    const files = { "a.slide": "# A\n\n## B\n\n: Hush\n\nOne", "b.slide": "# A\n\n## B\n\n: Quiet\n\nTwo" };
    expect(await htmlOf(".diff a.slide b.slide", files)).not.toMatch(/Hush|Quiet/);
  });

  test("folds what is far from a change", async () => {
    const files = { a: numbered(30).join("\n"), b: numbered(30).with(14, "new").join("\n") };
    const [lines] = textsOf(await parseBody(".diff a b", files));
    expect(lines.join("|")).toBe("⋯| line 12| line 13| line 14|-line 15|+new| line 16| line 17| line 18|⋯");
  });

  test.each([
    [".diff a", "The new file's name is missing."],
    [".diff a a", "a and a do not differ in the lines that would be shown."],
    [".diff a b /one/", "b: Nothing in the file matches /one/."],
    [".diff a b", "a and b differ in more than 1000 lines."],
  ])("%s is an error", async (body, message) => {
    expect(await errorsOf(body, { a: "one", b: numbered(5000).join("\n") })).toEqual([`5: ${message}`]);
  });
});

describe("a diff fence", () => {
  const change = "-return x < 1\n+// Why.\n+return y < 1";

  test.each([
    [fence(change, "diff go")],
    [fence(change, "diff-go {1}")],
    [fence(`--- a/x.go\t2024-01-01\n+++ /dev/null\n@@ -1 +1 @@\n${change}`, "diff")],
  ])("%j has Go's colours, and marks the words that changed in the lines that are alike", async (body) => {
    const html = await htmlOf(body);
    expect(matches(html, /t-keyword">(\w+)/g)).toEqual(["return", "return"]);
    expect(matches(html, /class="diff-(added|removed)/g)).toEqual(["removed", "added", "added"]);
    expect(matches(html, /(<(?:ins|del)>[^<]*)/g)).toEqual(["<del>x", "<ins>y"]);
  });

  test("takes a removed SQL comment for no header, and keeps markup as text", async () => {
    const html = await htmlOf(fence("--- a comment\n+<b>", "diff"));
    expect(matches(html, /class="diff-(\w+)/g)).toEqual(["removed", "added"]);
    expect(html).toContain("&lt;b&gt;");
  });
});

describe("a shell session", () => {
  test.each([
    ["$\u00a0ls\u00a0-l\ntotal 0", ["ls -l"]],
    ["$ ls\n# not a prompt\nada@box:~/a b$ pwd\n/", ["ls", "pwd"]],
    ["$ cc \\\n> a.c\nok", ["cc \\", "a.c"]],
    ["$ cat <<'END'\n$ text\nEND\n$ text", ["cat &lt;&lt;'END'", "$ text", "END", "text"]],
    ["% ls\n100% done\n$5 each", ["ls"]],
  ])("%j has the commands %j", async (text, commands) => {
    expect(matches(await htmlOf(fence(text, "console")), /"typed">([^<]*)/g)).toEqual(commands);
  });

  test(".terminal makes a step of each command, and applies escape sequences", async () => {
    const s = "Hello\n\x1b[32m$\x1b[0m a\n\x1b[31mred\n<still>\x1b[m\n$ b\n$ \n";
    const deck = await parseBody(".terminal s", { s });
    expect(textsOf(deck)).toEqual([
      ["Hello", "$ a", "red", "<still>"],
      ["$ b", "$ "],
    ]);
    expect(matches(await render(deck), /--ansi-red\)">([^<]*)/g)).toEqual(["red", "&lt;still&gt;"]);
    expect(await errorsOf(".terminal s", { s: "text" })).toEqual(["5: No line of s starts with a prompt."]);
  });
});

describe("a recording", () => {
  const castOf = (...lines) => ({ "a.cast": lines.map((line) => JSON.stringify(line)).join("\n") });
  const read = async (...lines) => findAll(await parseBody(".terminal a.cast", castOf(...lines)), "code")[0];
  const v2 = { version: 2, width: 20, height: 5, idle_time_limit: 2 };
  const v3 = { version: 3, term: { cols: 20, rows: 5 }, idle_time_limit: 2 };

  test("has the same frames in both versions, with long pauses shortened", async () => {
    const old = await read(v2, [1, "o", "a"], [1.5, "i", "x"], [2, "o", "b"], [60, "o", "c"]);
    expect(old.cast.frames.map(([time]) => time)).toEqual([1, 2, 4]);
    expect((await read(v3, [1, "o", "a"], [0.5, "m", ""], [0.5, "o", "b"], [58, "o", "c"])).cast).toEqual(old.cast);
  });

  test("of a full-screen program has that program as its still frame", async () => {
    const editor = "\x1b[?1049h\x1b[?25l\x1b[3;4Hsecond\x1b[1;1H\x1b[34mfirst\x1b[m";
    const { lines, cast } = await read(v3, [0, "o", "$ "], [1, "r", "30x4"], [0, "o", editor], [1, "o", "\x1b[?1049l"]);
    expect(lines.map(({ text }) => text)).toEqual(["first", "", "   second"]);
    expect(lines[0].styled).toEqual([{ text: "first", style: "color:var(--ansi-blue)" }]);
    expect([cast.columns, cast.rows]).toEqual([9, 3]);
  });

  test.each([..."ILMSTZb"])("ignores the sequence %s with a count that would take hours", async (final) => {
    const { lines } = await read(v3, [0, "o", "ab\x1b[2000"], [1, "o", `000000${final}c\x1b[2b`]);
    expect(lines.map(({ text }) => text.trim())).toEqual(["abccc"]);
  });

  test.each([
    [[{ version: 1 }], "1: This is not the header"],
    [[{ ...v2, width: 1e6 }], "1: The terminal's size"],
    [[v2, [1, "o", "a"], "cut"], "3: This is not an event."],
    [[v3], "1: The recording has no output."],
  ])("%j is an error", async (lines, message) => {
    expect(await errorsOf(".terminal a.cast", castOf(...lines))).toEqual([
      expect.stringContaining(`5: a.cast:${message}`),
    ]);
  });
});
