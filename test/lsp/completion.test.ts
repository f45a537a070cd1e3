import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { commandHelp } from "../../server/lsp/command-help.ts";
import { settingHelp } from "../../server/lsp/setting-help.ts";
import { builtInCommands } from "../../server/parse/commands/index.ts";
import { parseSiteSettings } from "../../server/parse/site-settings.ts";
import { legacy } from "../check/support.ts";
import { talkWithBody } from "../support/documents.ts";
import { startEditor } from "./support.ts";

const files = {
  "src/a.go": "a // HLone\nb // HLtwo\n",
  "src/my file.go": "",
  "b.slide": "# B\n\n## Why {#why}\n",
  "b.slide.recording": "",
  "p q.png": "",
  "own.css": "",
  ".secret": "",
  "plugin.mjs": "export default { commands: { badge: () => ({ text: '' }) } };",
};

/** Returns the cursor's line as each completion would leave it. */
async function applyCompletions(editor, marked, name = "a.slide") {
  const items = await editor.requestAt("completion", name, marked);
  const document = TextDocument.create("", "", 0, marked.replace("‸", ""));
  return items.map(
    ({ textEdit }) => TextDocument.applyEdits(document, [textEdit]).split("\n")[textEdit.range.end.line],
  );
}

test("commands, a plugin's too, but not in a fence or a .md file", async () => {
  const editor = await startEditor(files, ["-plugin", "plugin.mjs"]);
  const names = [...builtInCommands.map(({ name }) => `.${name}`), ".badge"];
  expect(await applyCompletions(editor, talkWithBody(".‸"))).toEqual(names);
  expect(await applyCompletions(editor, legacy(".co‸"))).toEqual(names);
  for (const body of ["```\n.‸\n```", "The end.‸"])
    expect(await applyCompletions(editor, talkWithBody(body))).toEqual([]);
  expect(await applyCompletions(editor, ".‸", "a.md")).toEqual([]);
});

test("a chart's kind, file and columns", async () => {
  const editor = await startEditor({ "a.csv": "Title\nday;net sales\nMon;1\n", "a.txt": "" });
  const complete = (body) => applyCompletions(editor, talkWithBody(body));
  expect(await complete(".chart ‸")).toContain(".chart scatter");
  expect(await complete(".chart bar ‸")).toEqual([".chart bar a.csv"]);
  expect(await complete(".chart bar a.csv y=day,‸")).toContain('.chart bar a.csv y=day,"net sales"');
  expect(await complete(".chart bar b.csv x=‸")).toEqual([]);
});

test("files, options, markers and anchors", async () => {
  const editor = await startEditor(files);
  const cases = {
    ".play ‸": [".play own.css", ".play plugin.mjs", ".play src/"],
    ".code -edit src/‸ 1,2": [".code -edit src/a.go 1,2", '.code -edit "src/my file.go" 1,2'],
    '.code "src/my f‸"': ['.code "src/a.go"', '.code "src/my file.go"'],
    ".diff own.css src/‸": [".diff own.css src/a.go", '.diff own.css "src/my file.go"'],
    ".diff own.css own.css ‸": [],
    ".terminal ‸": [".terminal own.css", ".terminal plugin.mjs", ".terminal src/"],
    ".code -edit -‸": [".code -edit -numbers"],
    ".play -input p‸": [
      ".play -input own.css",
      '.play -input "p q.png"',
      ".play -input plugin.mjs",
      ".play -input src/",
    ],
    ".play -input own.css src/‸": [".play -input own.css src/a.go", '.play -input own.css "src/my file.go"'],
    ".code ../‸": [],
    ".code src/a.go 1 HLone,H‸": [".code src/a.go 1 HLone,HLone", ".code src/a.go 1 HLone,HLtwo"],
    ".include ‸": [".include b.slide", ".include src/"],
    ".include b.slide #‸": [".include b.slide #why"],
    ".image p‸": [".image p%20q.png", ".image src/"],
    ".image p.png ‸": [],
    "😀 ![x](‸)": ["😀 ![x](p%20q.png)", "😀 ![x](src/)"],
    "[x](/src/a‸)": ["[x](/src/a.go)", "[x](/src/my%20file.go)"],
    "[x](b#w‸)": ["[x](b#why)"],
    "See (#‸)": ["See (#slide)"],
    "[x](https://example.com/‸)": [],
  };
  for (const [body, lines] of Object.entries(cases))
    expect(await applyCompletions(editor, talkWithBody(body)), body).toEqual(lines);
});

test("settings and their values, in YAML, TOML and present.toml", async () => {
  const editor = await startEditor(files);
  expect(await applyCompletions(editor, "---\nth‸")).toEqual(expect.arrayContaining(["theme: ", "draft: "]));
  expect(await applyCompletions(editor, "---\naspect: ‸\n---\n")).toEqual(["aspect: 16:9", "aspect: 4:3"]);
  expect(await applyCompletions(editor, "+++\naspect = ‸\n+++\n")).toEqual(['aspect = "16:9"', 'aspect = "4:3"']);
  expect(await applyCompletions(editor, "---\ncss: ‸\n---\n")).toEqual(["css: own.css", "css: src/"]);
  expect(await applyCompletions(editor, "---\n---\nth‸")).toEqual([]);
  const siteKeys = await applyCompletions(editor, "‸", "present.toml");
  expect([siteKeys.includes("version = "), siteKeys.includes("draft = ")]).toEqual([true, false]);
});

test("the help covers each command, and agrees with the parser on the site's settings", async () => {
  expect(builtInCommands.filter((command) => !commandHelp(command))).toEqual([]);
  for (const [key, { only, values = [] }] of settingHelp) {
    const messagesFor = async (value) =>
      (await parseSiteSettings(`${key} = ${JSON.stringify(value)}`)).diagnostics.map(({ message }) => message);
    const refusal = only === "document" ? [`${key} cannot be set for the whole site.`] : [];
    expect((await messagesFor("")).filter((message) => message.includes("whole site"))).toEqual(refusal);
    for (const value of values) expect(await messagesFor(value)).toEqual(refusal);
  }
});

test("an exercise's options, and the files that they take", async () => {
  const editor = await startEditor(files);
  const complete = (line) => applyCompletions(editor, talkWithBody(`.exercise ${line}`));
  expect(await complete("-test a.go -‸")).toContain(".exercise -test a.go -solution");
  expect(await complete('-hint "Look" -solution src/a‸')).toContain('.exercise -hint "Look" -solution src/a.go');
  expect(await complete("-hint ‸")).toEqual([]);
});
