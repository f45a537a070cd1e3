import { openPath } from "../../content/open-path.ts";
import { resolveBase, resolveContent } from "../../content/resolve.ts";
import { buildSite } from "../../export/site/build.ts";
import { createOfflineContext } from "../../pages/page-context.ts";
import { SITE_SETTINGS_FILE } from "../../parse/site-settings.ts";
import { adviseOnRobots } from "../../render/site/robots.ts";
import { escapeControlCharacters } from "../../util/control-characters.ts";
import { defineCommand } from "../command.ts";
import { UsageError } from "../flags/parse.ts";
import { baseFlag, readingFlags } from "../flags/shared.ts";
import { formatForTerminal } from "../operands.ts";
import { Progress, ProgressBar } from "../progress.ts";

const MAX_NAMED_FILES = 10;

/** Returns the URL without a slash at its end. */
function parseSiteUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username) {
    throw new UsageError("-url takes the address of the site, such as https://example.com/talks/");
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}

/** Returns one line for each reason, with the first few files that were left out for it. */
function describeWithheld(withheld: ReadonlyMap<string, string>): string[] {
  const paths = [...withheld.keys()].filter((path) => path !== SITE_SETTINGS_FILE);
  return Array.from(new Set(paths.map((path) => withheld.get(path))), (reason) => {
    const own = paths.filter((path) => withheld.get(path) === reason);
    const more = own.length > MAX_NAMED_FILES ? ` and ${own.length - MAX_NAMED_FILES} more` : "";
    return `Left out because ${reason}: ${own.slice(0, MAX_NAMED_FILES).join(", ")}${more}`;
  });
}

export default defineCommand({
  usage: "build [flags] FOLDER -o OUT",
  about: [
    "Writes the folder as a static site, which works under any path of a file host, and from file://.",
    "Snippets run in the reader's browser, or replay their recordings.",
    "It replaces and removes only what an earlier build wrote.",
    "The status is 1 when a document has an error, which its page then shows.",
  ].join("\n"),
  flags: {
    o: { kind: "text", value: "OUT", help: "The folder to write" },
    url: { kind: "text", value: "URL", help: "Where the site will be, for feeds, a sitemap and link previews" },
    notes: { kind: "switch", help: "Put the speaker's notes in, for anyone to read" },
    drafts: { kind: "switch", help: "Put drafts in, unlisted" },
    go: { kind: "switch", help: "Put Go's compiler in, if there are Go snippets. -go=false leaves it out" },
    base: baseFlag,
    plugin: readingFlags.plugin,
  },
  async run({ o: out, url, notes = false, drafts = false, go = true, base, plugin = [] }, operands) {
    if (operands.length !== 1 || !out) throw new UsageError("Give one folder, and where to write: FOLDER -o OUT");
    const { folder, document } = resolveContent(operands[0] ?? "");
    if (document) throw new UsageError("Give a folder. For one document, there is present export.");
    const origin = url === undefined ? undefined : parseSiteUrl(url);
    const [content] = await openPath({ folder }, folder, plugin);
    const context = createOfflineContext(content, { origin, base: resolveBase(base), hasLibrary: true });
    let progress: Progress | undefined;
    const goProgress = new ProgressBar("Building Go's compiler for browsers, once");
    const problems = new Set<string>();
    const notices: string[] = [];
    const plan = await buildSite(
      context,
      { out, notes, drafts, go },
      {
        onBuildingGo: (done) => goProgress.show(done),
        onStart(source, total) {
          goProgress.clear();
          progress ??= new Progress(total);
          progress.advance(source);
        },
        onFailure: (message) => void problems.add(message),
        onNotice: (message) => void notices.push(`Notice: ${message}`),
      },
    ).finally(() => progress?.clear());

    for (const diagnostic of content.diagnostics) problems.add(formatForTerminal(content, diagnostic));
    for (const problem of problems) console.error(escapeControlCharacters(problem));
    for (const line of [...notices, ...describeWithheld(plan.withheld)]) console.error(escapeControlCharacters(line));
    const count = [...plan.files.values()].filter(({ kind }) => kind === "document").length;
    console.log(`Wrote ${count} ${count === 1 ? "document" : "documents"} to ${out}`);
    const advice = origin && adviseOnRobots(origin);
    if (advice) console.log(advice);
    return problems.size > 0 ? 1 : 0;
  },
});
