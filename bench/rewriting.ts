/**
 * Checks that each document of the corpus renders the same after `fmt` and after `convert`. It works on copies, and
 * needs no other program.
 */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type DefaultTreeAdapterTypes, parseFragment } from "parse5";
import { findAll } from "../server/deck/walk.ts";
import { parse, plainText, render } from "../server/index.ts";
import { corpusFolder, corpusParts, listDocuments } from "./support/corpus.ts";
import { report } from "./support/report.ts";
import { program } from "./support/servers.ts";

const significantTags = /^(h\d|li|pre|code|em|strong|mark|img|iframe|video|a)$/;
const blockTags = /^(h\d|li|pre|p|div|br|figure|figcaption)$/;

/**
 * Reduces HTML to its words, fonts, links and media. This deliberately shares no code with the comparison that `fmt`
 * and `convert` make themselves.
 */
function summarizeHtml(node: DefaultTreeAdapterTypes.Node, isInCode = false): string {
  if ("value" in node)
    return isInCode
      ? node.value
          .replace(/[ \t]+$/gm, "")
          .replaceAll(" ", "·")
          .replaceAll("\n", "¶")
      : node.value;
  const name = node.nodeName;
  const inside =
    "childNodes" in node
      ? node.childNodes.map((child) => summarizeHtml(child, isInCode || name === "pre")).join("")
      : "";
  const url = "attrs" in node ? (node.attrs.find((attribute) => /^(href|src)$/.test(attribute.name))?.value ?? "") : "";
  const isBareAddress =
    name === "a" &&
    [inside, `mailto:${inside}`, `http://${inside}`].includes(decodeURI(url)) &&
    /:\/\/|@|^www\./.test(inside);
  const padded = blockTags.test(name) ? ` ${inside} ` : inside;
  return significantTags.test(name) && !isBareAddress ? `<${name} ${url}>${padded}</>` : padded;
}

async function summarizeDocument(root: string, file: string): Promise<string> {
  const read = (path: string) => readFileSync(join(root, path));
  const deck = await parse(read(file), { file, read });
  const notes = [deck, ...findAll(deck, "section")].flatMap((holder) => holder.notes.map(plainText));
  return [plainText({ ...deck, children: [] }), summarizeHtml(parseFragment(await render(deck))), ...notes]
    .join(" ")
    .replace(/\s+/g, " ");
}

const tempFolder = mkdtempSync(join(tmpdir(), "present-rewriting-"));
try {
  const corpus = corpusFolder();
  const files = corpusParts.flatMap((part) => listDocuments(corpusFolder(part)).map((name) => join(part, name)));
  const before = new Map<string, string>();
  for (const file of files) before.set(file, await summarizeDocument(corpus, file));

  for (const command of ["fmt", "convert"]) {
    const cwd = join(tempFolder, command);
    for (const part of corpusParts) cpSync(corpusFolder(part), join(cwd, part), { recursive: true });
    const run = (...args: string[]) =>
      spawnSync(process.execPath, [program, command, ...args], { cwd, encoding: "utf8" });
    const lines = (text: string) => text.split("\n").filter(Boolean);
    const { stdout, stderr } = run("-w", ...files);
    const differing: string[] = [];
    for (const file of files) if ((await summarizeDocument(cwd, file)) !== before.get(file)) differing.push(file);

    report(`${command}: rewritten, of ${files.length}`, lines(stdout).length, "");
    report(`${command}: refused`, lines(stderr).length, "", undefined, lines(stderr).join(" "));
    report(`${command}: read differently`, differing.length, "", { atMost: 0 }, differing.join(" "));
    report(`${command}: rewritten by a second run`, lines(run("-w", ...files).stdout).length, "", { atMost: 0 });
    if (command !== "convert") continue;
    const articles = files.filter((file) => file.endsWith(".article"));
    const diagnosticCount = lines(run("-to", "md", "-w", ...articles).stderr).length;
    const written = articles.filter((file) => existsSync(join(cwd, file.replace(/article$/, "md")))).length;
    report(
      `convert -to md: written, of ${articles.length}`,
      written,
      "",
      { atLeast: articles.length },
      `${diagnosticCount} warnings`,
    );
  }
} finally {
  rmSync(tempFolder, { recursive: true, force: true });
}
