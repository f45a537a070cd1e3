/** `check` and `build` over the whole corpus, and the PDF of a 30-slide talk beside Marp CLI's. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { corpusFolder, corpusParts, documentsIn } from "./support/corpus.ts";
import { marpProgram, sampleTalk } from "./support/marp.ts";
import { median, report } from "./support/report.ts";
import { program } from "./support/servers.ts";

const ROUNDS = 5;
const scratch = mkdtempSync(join(tmpdir(), "present-bench-"));
const env = { CHROME_PATH: "/usr/bin/chromium", ...process.env };

/** Status 1 is findings, of which the corpus has some. */
function seconds(args: string[], cwd = scratch): number {
  const started = performance.now();
  const { status } = spawnSync(process.execPath, args, { cwd, env, stdio: "ignore" });
  if (status !== 0 && status !== 1) throw new Error(`${args.join(" ")} ended with ${status}`);
  return (performance.now() - started) / 1000;
}

const folders = corpusParts.map((part) => resolve(corpusFolder(part)));
const documents = `${folders.flatMap((folder) => documentsIn(folder)).length} documents`;
const overCorpus = (args: (index: number) => string[]) =>
  folders.reduce((sum, folder, index) => sum + seconds([program, ...args(index)], folder), 0);
report(
  "check, whole corpus",
  overCorpus(() => ["check", "."]),
  " s",
  undefined,
  documents,
);
report(
  "build, whole corpus",
  overCorpus((at) => ["build", ".", "-o", join(scratch, `${at}`)]),
  " s",
  undefined,
  documents,
);

const talk = sampleTalk(30);
writeFileSync(join(scratch, "talk.slide"), talk.ours);
writeFileSync(join(scratch, "talk.md"), talk.marp);
const commands = [
  [program, "export", "talk.slide", "-o", "ours.pdf"],
  [resolve(marpProgram()), "--no-stdin", "--pdf", "talk.md", "-o", "marp.pdf"],
];
const rounds = Array.from({ length: ROUNDS }, () => commands.map((args) => seconds(args)));
for (const name of ["ours.pdf", "marp.pdf"]) {
  if (!/Pages: +30\n/.test(String(execFileSync("pdfinfo", [join(scratch, name)])))) throw new Error(`${name} is wrong`);
}
const [ours = 0, marp = 0] = commands.map((_, at) => median(rounds.map((times) => times[at] ?? 0)));
report(
  "PDF of 30 slides, to Marp CLI",
  ours / marp,
  "×",
  { atMost: 0.6 },
  `${ours.toFixed(2)} s to ${marp.toFixed(2)} s`,
);
rmSync(scratch, { recursive: true });
