/** Times `check` and `build` over the whole corpus, and compares the PDF export of 30 slides with Marp CLI's. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { corpusFolder, corpusParts, listDocuments } from "./support/corpus.ts";
import { marpProgram, sampleTalk } from "./support/marp.ts";
import { median, report } from "./support/report.ts";
import { program } from "./support/servers.ts";

const ROUNDS = 5;
const tempFolder = mkdtempSync(join(tmpdir(), "present-bench-"));
const env = { CHROME_PATH: "/usr/bin/chromium", ...process.env };

/** Returns how many seconds Node takes with these arguments. Status 1 only means diagnostics, which the corpus has. */
function timeNode(args: string[], cwd = tempFolder): number {
  const started = performance.now();
  const { status } = spawnSync(process.execPath, args, { cwd, env, stdio: "ignore" });
  if (status !== 0 && status !== 1) throw new Error(`${args.join(" ")} ended with ${status}`);
  return (performance.now() - started) / 1000;
}

const folders = corpusParts.map((part) => resolve(corpusFolder(part)));
const documentCount = `${folders.flatMap((folder) => listDocuments(folder)).length} documents`;
const timeOverCorpus = (args: (index: number) => string[]) =>
  folders.reduce((sum, folder, index) => sum + timeNode([program, ...args(index)], folder), 0);
report(
  "check, whole corpus",
  timeOverCorpus(() => ["check", "."]),
  " s",
  undefined,
  documentCount,
);
report(
  "build, whole corpus",
  timeOverCorpus((index) => ["build", ".", "-o", join(tempFolder, `${index}`)]),
  " s",
  undefined,
  documentCount,
);

const talk = sampleTalk(30);
writeFileSync(join(tempFolder, "talk.slide"), talk.ours);
writeFileSync(join(tempFolder, "talk.md"), talk.marp);
const commands = [
  [program, "export", "talk.slide", "-o", "ours.pdf"],
  [resolve(marpProgram()), "--no-stdin", "--pdf", "talk.md", "-o", "marp.pdf"],
];
const rounds = Array.from({ length: ROUNDS }, () => commands.map((args) => timeNode(args)));
for (const name of ["ours.pdf", "marp.pdf"]) {
  if (!/Pages: +30\n/.test(String(execFileSync("pdfinfo", [join(tempFolder, name)]))))
    throw new Error(`${name} is wrong`);
}
const [ours = 0, marp = 0] = commands.map((_, index) => median(rounds.map((times) => times[index] ?? 0)));
report(
  "PDF of 30 slides, to Marp CLI",
  ours / marp,
  "×",
  { atMost: 0.6 },
  `${ours.toFixed(2)} s to ${marp.toFixed(2)} s`,
);
rmSync(tempFolder, { recursive: true });
