/**
 * Serves real Internet-Drafts and books, and exports them and the Go blog as RFC XML and for groff. It needs `jing` and
 * `groff`, and `bench/get-corpus` and `bench/get-sources long` fetch the documents. `KEEP=FOLDER` keeps the exports.
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { openPath } from "../server/content/open-path.ts";
import { encodePath } from "../server/deck/paths.ts";
import { exportDocument } from "../server/export/export-document.ts";
import { formats } from "../server/export/formats.ts";
import { createServer } from "../server/index.ts";
import { createOfflineContext } from "../server/pages/page-context.ts";
import { hardDocuments } from "../test/export/prose-documents.ts";
import { findDiagnostics } from "./reading/serve-all.ts";
import { corpusFolder, corpusParts, listDocuments } from "./support/corpus.ts";
import { report } from "./support/report.ts";
import { listSources } from "./support/sources.ts";
import { writeFiles } from "./support/temp-folder.ts";

interface Source {
  folder: string;
  path: string;
}

const scratch = process.env.KEEP ?? mkdtempSync(join(tmpdir(), "present-long-"));
mkdirSync(scratch, { recursive: true });

async function exportAs(extension: string, { folder, path }: Source): Promise<string> {
  const [content] = await openPath({ folder }, folder);
  const out = join(scratch, `${join(basename(folder), path).replaceAll("/", "+")}.${extension}`);
  const job = { ...createOfflineContext(content, {}), deck: await content.loadDeck(path), warn() {}, notify() {} };
  const format = formats.get(extension);
  if (format) await exportDocument(job, format, out);
  return out;
}

function run(program: string, args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (error) throw error;
  return program === "jing" ? stdout : stderr || (status === 0 ? "" : `status ${status}`);
}

async function findServingFaults({ folder, path }: Source): Promise<string[]> {
  const app = await createServer({ content: folder, play: false, log: () => {} });
  const { statusCode, body } = await app.inject(`/${encodePath(path)}`);
  await app.close();
  return statusCode === 200 ? findDiagnostics(body) : [`status ${statusCode}`];
}

async function findGroffFaults(source: Source): Promise<string[]> {
  return run("groff", ["-ww", "-t", "-mm", "-Tpdf", await exportAs("mm", source)])
    .split("\n")
    .filter(Boolean);
}

/** Java is slow to start, so all files are validated at once. Jing stops at one that is not well-formed. */
async function validateAll(sources: Source[]): Promise<(source: Source) => string[]> {
  const files = new Map<Source, string>();
  for (const source of sources) files.set(source, await exportAs("xml", source));
  const faults = run("jing", ["-c", join(corpusFolder("xml2rfc"), "v3.rnc"), ...files.values()])
    .split("\n")
    .filter(Boolean);
  const fatal = faults.filter((line) => line.includes("fatal:") || !line.includes(".xml:"));
  return (source) => [...fatal, ...faults.filter((line) => line.includes(`${files.get(source)}:`))];
}

async function count(
  name: string,
  sources: Source[],
  findFaults: (source: Source) => Promise<string[]> | string[],
  knownFailures = 0,
) {
  let passed = 0;
  for (const source of sources) {
    const faults = await findFaults(source);
    if (faults.length === 0) passed++;
    else console.log(`  ${join(source.folder, source.path)}: ${faults.length}, such as ${faults[0]}`);
  }
  report(name, passed, "", { atLeast: sources.length - knownFailures }, `of ${sources.length}`);
}

const listPart = (part: string, pattern: RegExp) =>
  listDocuments(corpusFolder(part), pattern).map((path) => ({ folder: corpusFolder(part), path }));

function writeDocument(files: Record<string, string>, index: number): Source {
  const folder = join(scratch, `hard-${index}`);
  writeFiles(folder, files);
  return { folder, path: Object.keys(files)[0] ?? "" };
}

const long = listSources("long", "sources");
// Two drafts are not complete until their own build has run: one lacks its date, and one its examples.
await count("Drafts and books served with no error", long, findServingFaults, 2);
for (const [name, sources] of Object.entries({
  "Hard documents of the tests": hardDocuments.map(writeDocument),
  "Drafts and books": long,
  "Articles of the Go blog": corpusParts.flatMap((part) => listPart(part, /\.article$/)),
  "Markdown files of the Go blog": listPart("website", /\.md$/),
})) {
  await count(`${name} that are valid RFC XML`, sources, await validateAll(sources));
  await count(`${name} with no warning of groff`, sources, findGroffFaults);
}
if (!process.env.KEEP) rmSync(scratch, { recursive: true });
