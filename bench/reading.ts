/**
 * How much of what others wrote is read properly. After a build: `PRESENT_CORPUS=FOLDER tsx bench/reading.ts`.
 * The folder holds `talks`, `blog`, `blog-legacy` and `website`, which `bench/get-corpus` fetches.
 */
import { join } from "node:path";
import { changedOnPurpose, examples, failures } from "./reading/commonmark.ts";
import { serveAll } from "./reading/served.ts";

async function reportFolder(corpus: string, name: string, extension: RegExp): Promise<void> {
  const { files, byStatus, byCause } = await serveAll(join(corpus, name), extension);
  const statuses = Array.from(byStatus, ([status, count]) => `${count} with status ${status}`).join(", ");
  console.log(`${name}: ${files} documents, ${statuses}; ${new Set([...byCause.values()].flat()).size} show a mistake`);
  for (const [cause, places] of byCause)
    console.log(`  ${places.length} × ${cause} (${[...new Set(places)].join(", ")})`);
}

const total = examples().length;
const { marked, ours } = await failures();
const intended = Object.values(changedOnPurpose).flat();
const listed = (numbers: number[]) => numbers.join(", ") || "none";
console.log(`CommonMark, plain marked: ${total - marked.length} of ${total}; fails ${listed(marked)}`);
console.log(`CommonMark, as .md files: ${total - ours.length} of ${total}`);
for (const [addition, numbers] of Object.entries(changedOnPurpose))
  console.log(`  changed by ${addition}: ${listed(numbers)}`);
console.log(`  other failures: ${listed(ours.filter((number) => !intended.includes(number)))}`);

const corpus = process.env.PRESENT_CORPUS;
if (corpus) {
  for (const name of ["talks", "blog", "blog-legacy"]) await reportFolder(corpus, name, /\.(slide|article)$/);
  await reportFolder(corpus, "website", /\.md$/);
} else {
  console.log("Set PRESENT_CORPUS to count the Go talks and blog too.");
}
