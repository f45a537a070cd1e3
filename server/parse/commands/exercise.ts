import { documentKind, extensionOf } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { Code } from "../../deck/nodes.ts";
import { folderOf, joinPath, leavesRoot, nameOf, relativePath } from "../../deck/paths.ts";
import { findRuntime } from "../../protocol/runtimes.ts";
import { isPathSpecifier, listModuleCandidates, rewriteSpecifiers } from "../../protocol/script-imports.ts";
import type { IncludedFile, ParseContext } from "../context.ts";
import { createListing } from "../listing.ts";
import { addSnippetFiles, type ListingOption } from "../snippet-files.ts";
import { selectLines } from "./address.ts";
import { findMisplacedFlag, splitListingArguments } from "./code.ts";
import { type DocumentCommand, requireWord, throwBadArguments } from "./command.ts";

/** Each of these is followed by a file's name. */
export const exerciseFileFlags = ["-test", "-solution", "-with"];
export const exerciseValueFlags = [...exerciseFileFlags, "-hint"];
export const exerciseFlags = [...exerciseValueFlags, "-numbers"];

type LineSpan = { from: number; to: number };

function readText(name: string, context: ParseContext): Promise<IncludedFile> {
  if (documentKind(name)) throwBadArguments(`${name} is a document, and an exercise is made of code.`);
  return context.read(name);
}

function requireOnce(options: ListingOption[], flag: string): string {
  const [first, second] = options.filter(({ name }) => name === flag);
  if (second) throwBadArguments(`An exercise has only one -${flag}.`);
  return first?.value || throwBadArguments(`-${flag} FILE is missing.`);
}

function checkFiles(code: Code, starter: IncludedFile, tests: IncludedFile, solution: IncludedFile): void {
  const runtime = findRuntime(code.language);
  const kindOf = ({ path }: IncludedFile) => findRuntime(extensionOf(path) || "none") ?? extensionOf(path);
  if (runtime === "html") throwBadArguments("HTML has no tests, so it cannot be an exercise.");
  if (kindOf(tests) !== kindOf(starter)) throwBadArguments(`${tests.path} is not in the language of ${starter.path}.`);
  if (nameOf(tests.path) === nameOf(starter.path)) throwBadArguments("The tests need another name than the starter.");
  const sent = [starter, tests, ...(code.attachments ?? [])];
  if (sent.some(({ path }) => path === solution.path))
    throwBadArguments("The solution needs a file of its own, since learners get all the other files.");
  if (code.attachments?.some(({ name }) => name === nameOf(tests.path)))
    throwBadArguments("The tests need no -with, and no other file may have their name.");
}

/** The tests run beside the starter, so their imports are pointed at the names that files have from there. */
function moveImports({ path, text }: IncludedFile, code: Code, starter: string): string {
  if (findRuntime(code.language) !== "javascript" || folderOf(path) === folderOf(starter)) return text;
  return rewriteSpecifiers(text, (specifier) => {
    if (!isPathSpecifier(specifier)) return specifier;
    const target = joinPath(folderOf(path), specifier);
    const attached = code.attachments?.find((file) => listModuleCandidates(target).includes(file.path));
    const name = attached?.name ?? relativePath(folderOf(starter), target);
    return leavesRoot(name) ? specifier : `./${name}`;
  });
}

/** A solution is longer than its starter, so an address of line numbers would not fit it. The hidden lines do. */
async function findSolutionSpan(solution: IncludedFile, starter: IncludedFile, span: LineSpan, address: string) {
  const [own = [], original = []] = [solution, starter].map(({ text }) => text.trimEnd().split("\n"));
  const [before, after] = [original.slice(0, span.from), original.slice(span.to)];
  const to = own.length - after.length;
  const isFramed = [...own.slice(0, span.from), ...own.slice(to)].join("\n") === [...before, ...after].join("\n");
  if (isFramed && to >= span.from) return { from: span.from, to };
  try {
    return await selectLines(solution.text, address);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    const hint = "The address applies to the solution too, unless that has the same hidden lines as the starter.";
    throw new DocumentError(error.code, `${solution.path}: ${error.message}`, hint);
  }
}

export const exercise: DocumentCommand = {
  name: "exercise",
  usage: '-test FILE -solution FILE [-hint "TEXT"]… [-with FILE]… [-numbers] STARTER [ADDRESS]',
  async parse({ words, range }, context) {
    const { options, file: starterWord } = splitListingArguments(words, exerciseValueFlags);
    const unknown = options.find(({ name }) => !exerciseFlags.includes(`-${name}`));
    if (unknown) throwBadArguments(`There is no option -${unknown.name}.`);
    const hints = options.flatMap(({ name, value }) => (name === "hint" ? (value?.trim() ?? "") : []));
    if (hints.includes("")) throwBadArguments("The option -hint needs a text.");
    const name = requireWord(starterWord, "starter's file name");
    if (hints.length > 0 && !extensionOf(name.text)) throwBadArguments("A hint of several words needs double quotes.");
    const address = name.textAfter.text;
    const misplacedFlag = findMisplacedFlag(address, exerciseFlags);
    if (misplacedFlag) throwBadArguments(`${misplacedFlag} comes before the starter's name.`);

    const [testsName, solutionName] = [requireOnce(options, "test"), requireOnce(options, "solution")];
    const starter = await readText(name.text, context);
    const [tests, solution] = [await readText(testsName, context), await readText(solutionName, context)];
    const span = address ? await selectLines(starter.text, address) : undefined;
    const code = createListing(starter, { span, markers: [], runnable: true, range });
    if (options.some((option) => option.name === "numbers")) code.numbers = true;
    const attached = options.filter((option) => option.name === "with");
    await addSnippetFiles(code, attached, context);
    checkFiles(code, starter, tests, solution);

    const solutionSpan = span && (await findSolutionSpan(solution, starter, span, address));
    const { lines } = createListing(solution, { span: solutionSpan, markers: [], runnable: false, range });
    code.exercise = {
      tests: { name: nameOf(tests.path), text: moveImports(tests, code, starter.path) },
      hints,
      solution: { path: solution.path, program: solution.text, shown: lines.map(({ text }) => text).join("\n") },
    };
    return [code];
  },
};
