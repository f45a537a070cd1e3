/**
 * Counts the CommonMark examples that render correctly, and the documents of the corpus that show diagnostics.
 * `PRESENT_CORPUS` names the corpus, with the parts `talks`, `blog`, `blog-legacy` and `website` that
 * `bench/get-corpus` fetches.
 */
import { join } from "node:path";
import { changedOnPurpose, findFailures, loadExamples } from "./reading/commonmark.ts";
import { serveAll } from "./reading/serve-all.ts";

async function reportFolder(corpus: string, name: string, extension: RegExp): Promise<void> {
  const { files, byStatus, byDiagnostic } = await serveAll(join(corpus, name), extension);
  const statuses = Array.from(byStatus, ([status, count]) => `${count} with status ${status}`).join(", ");
  console.log(
    `${name}: ${files} documents, ${statuses}; ${new Set([...byDiagnostic.values()].flat()).size} show an error`,
  );
  for (const [diagnostic, occurrences] of byDiagnostic)
    console.log(`  ${occurrences.length} × ${diagnostic} (${[...new Set(occurrences)].join(", ")})`);
}

const total = loadExamples().length;
const { marked, ours } = await findFailures();
const intended = Object.values(changedOnPurpose).flat();
const formatNumbers = (numbers: number[]) => numbers.join(", ") || "none";
console.log(`CommonMark, plain marked: ${total - marked.length} of ${total}; fails ${formatNumbers(marked)}`);
console.log(`CommonMark, as .md files: ${total - ours.length} of ${total}`);
for (const [extension, numbers] of Object.entries(changedOnPurpose))
  console.log(`  changed by ${extension}: ${formatNumbers(numbers)}`);
console.log(`  other failures: ${formatNumbers(ours.filter((number) => !intended.includes(number)))}`);

const corpus = process.env.PRESENT_CORPUS;
if (corpus) {
  for (const name of ["talks", "blog", "blog-legacy"]) await reportFolder(corpus, name, /\.(slide|article)$/);
  await reportFolder(corpus, "website", /\.md$/);
} else {
  console.log("Set PRESENT_CORPUS to count the Go talks and blog too.");
}
