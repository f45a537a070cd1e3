/**
 * Serves real Marp, reveal.js and Slidev decks, and compares what a viewer gets with what each tool makes of them.
 * `DECKS=marp` limits it to one tool, and `VERBOSE=1` prints the words that differ.
 */
import { parse, type DefaultTreeAdapterTypes as Tree, defaultTreeAdapter as tree } from "parse5";
import { encodePath } from "../server/deck/paths.ts";
import type { ReferenceSlide, ReferenceTool } from "./decks/reference.ts";
import { report } from "./support/report.ts";
import { startPresent } from "./support/servers.ts";
import { listSources } from "./support/sources.ts";

/** The tools draw formulas and diagrams in ways of their own, so those are left out on both sides. */
const unreadTags = /^(head|script|style|template|math|mjx-container|svg|button|textarea|noscript)$/;
const unreadClasses = /(^| )(katex|katex-display|formula|diagram|mermaid|notes)( |$)/;
/** A shorter line of a note could be on a slide by chance. */
const MIN_SECRET_LETTERS = 20;

const attributeOf = ({ attrs }: Tree.Element, name: string) => attrs.find((each) => each.name === name)?.value;

function textOf(node: Tree.Node): string {
  if (tree.isTextNode(node)) return node.value;
  const isSkipped =
    tree.isElementNode(node) &&
    (unreadTags.test(node.tagName) ||
      unreadClasses.test(attributeOf(node, "class") ?? "") ||
      ["data-ui", "hidden"].some((name) => attributeOf(node, name) !== undefined));
  return isSkipped || !("childNodes" in node) ? "" : node.childNodes.map(textOf).join("");
}

/** Keeps the words and the marks that raw syntax would add. Spaces, emoji and the style of quotes do not count. */
const normalize = (text: string) => text.normalize("NFKC").replace(/[^\p{L}\p{N}<>{}[\]#*_`|$=]/gu, "");
const lettersOf = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, "");

function findSlides(node: Tree.Node): Tree.Node[] {
  if (tree.isElementNode(node) && node.tagName === "main")
    return node.childNodes.filter((each) => each.nodeName === "article");
  return "childNodes" in node ? node.childNodes.flatMap(findSlides) : [];
}

/** Returns the lines of notes and hidden slides that are in the page, and on no slide that the tool shows. */
function findLeaks(slides: ReferenceSlide[], page: string): string[] {
  const shown = lettersOf(slides.map(({ html, isHidden }) => (isHidden ? "" : html + textOf(parse(html)))).join(""));
  const secrets = slides.flatMap(({ html, notes, isHidden }) =>
    `${notes}\n${isHidden ? textOf(parse(html)) : ""}`.split("\n"),
  );
  const sent = lettersOf(page + textOf(parse(page)));
  return secrets.filter((line) => {
    const letters = lettersOf(line);
    return letters.length >= MIN_SECRET_LETTERS && sent.includes(letters) && !shown.includes(letters);
  });
}

function showDifference(theirs: string, ours: string): string {
  const at = Math.max(
    0,
    Array.from({ length: theirs.length + 1 }).findIndex((_, index) => theirs[index] !== ours[index]) - 15,
  );
  return `\n    theirs ${theirs.slice(at, at + 100)}\n    ours   ${ours.slice(at, at + 100)}`;
}

const totals = { decks: 0, counted: 0, slides: 0, same: 0, leaks: 0 };
const repositories = new Set<string>();

async function compare(name: string, page: string, reference: ReferenceSlide[]): Promise<void> {
  const theirs = reference.filter(({ isHidden }) => !isHidden).map(({ html }) => normalize(textOf(parse(html))));
  const ours = findSlides(parse(page)).map((slide) => normalize(textOf(slide)));
  const differing = theirs.flatMap((text, index) => (text === ours[index] ? [] : index));
  const leaks = findLeaks(reference, page);
  totals.decks++;
  totals.counted += Number(ours.length === theirs.length);
  totals.slides += theirs.length;
  totals.same += theirs.length - differing.length;
  totals.leaks += leaks.length;
  if (ours.length !== theirs.length) console.log(`${name}: ${ours.length} slides, and not ${theirs.length}`);
  else if (differing.length > 0)
    console.log(`${name}: other words on slide ${differing.map((index) => index + 1).join(", ")}`);
  for (const line of leaks) console.log(`${name}: a viewer gets "${line.trim().slice(0, 80)}"`);
  for (const index of process.env.VERBOSE ? differing.slice(0, 5) : [])
    console.log(`  ${index + 1}${showDifference(theirs[index] ?? "", ours[index] ?? "")}`);
}

const tools = (process.env.DECKS ?? "marp reveal slidev").split(" ");
for (const toolName of tools) {
  const { default: tool }: { default: ReferenceTool } = await import(`./decks/${toolName}.ts`);
  const decks = listSources("decks", toolName);
  const before = { ...totals };
  for (const [repository, folder] of new Map(decks.map((deck) => [deck.repository, deck.folder]))) {
    repositories.add(repository);
    const server = await startPresent(folder, ["-probe=false", "-sandbox", "wasm", "-presenter", "link"], "/-/health");
    for (const { path } of decks.filter((deck) => deck.repository === repository)) {
      const page = await (await fetch(`${server.origin}/${encodePath(path)}`)).text();
      await compare(`${repository}/${path}`, page, await tool.readSlides(folder, path));
    }
    await server.stop();
  }
  const detail = `${totals.same - before.same} of ${totals.slides - before.slides} slides in ${decks.length} decks`;
  report(
    `Slides of ${toolName} with the same words`,
    (100 * (totals.same - before.same)) / (totals.slides - before.slides),
    "%",
    undefined,
    detail,
  );
  await tool.close?.();
  if (!process.env.VERBOSE) await tool.measureStart?.();
}

const { decks, counted, slides, same, leaks } = totals;
const sample = `${counted} of ${decks} decks from ${repositories.size} repositories`;
report("Decks with the same number of slides", (100 * counted) / decks, "%", { atLeast: 95 }, sample);
report("Lines of notes or hidden slides that reach a viewer", leaks, "", { atMost: 0 });
report(
  "Slides with the same words and no raw syntax",
  (100 * same) / slides,
  "%",
  { atLeast: 98 },
  `${same} of ${slides}`,
);
