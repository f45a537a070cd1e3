import { existsSync, realpathSync, statSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { formatDiagnostic } from "../deck/diagnostics.ts";
import { inert } from "../deck/inert.ts";
import { buildSite } from "../export/site/build.ts";
import { planLibrary, readLibrary } from "../export/site/library.ts";
import { OutputFolder } from "../export/site/output-folder.ts";
import { planSite } from "../export/site/plan.ts";
import { resolveBase, resolveContent } from "../http/options.ts";
import { Workshop } from "../library/workshop.ts";
import { defineCommand } from "./command.ts";
import { UsageError } from "./flags.ts";
import { readingFlags, shownPath } from "./operands.ts";
import { Progress } from "./progress.ts";
import { baseFlag } from "./shared-flags.ts";

/** Without a slash at its end. */
function siteUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username) {
    throw new UsageError("-url takes the address of the site, such as https://example.com/talks/");
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}

export default defineCommand({
  usage: "build [flags] FOLDER -o OUT",
  about: [
    "Writes the folder as a static site, which works under any path of a file host, and from file://.",
    "Run replays recordings. It replaces and removes only what an earlier build wrote.",
    "The status is 1 when a document has a mistake, which its page then shows.",
  ].join("\n"),
  flags: {
    o: { kind: "text", value: "OUT", help: "The folder to write" },
    url: { kind: "text", value: "URL", help: "Where the site will be, for feeds, a sitemap and link previews" },
    notes: { kind: "switch", help: "Put the speaker's notes in, for anyone to read" },
    drafts: { kind: "switch", help: "Put drafts in, unlisted" },
    base: baseFlag,
    plugin: readingFlags.plugin,
  },
  async run({ o: out, url, notes = false, drafts = false, base, plugin = [] }, operands) {
    if (operands.length !== 1 || !out) throw new UsageError("Give one folder, and where to write: FOLDER -o OUT");
    const { folder, document } = resolveContent(operands[0] ?? "");
    if (document) throw new UsageError("Give a folder. For one document, there is present export.");
    if (existsSync(out) && !statSync(out).isDirectory()) throw new UsageError(`${out} is not a folder`);
    const inside = relative(realpathSync(folder), existsSync(out) ? realpathSync(out) : resolve(out));
    if (inside === "") throw new UsageError("The site cannot be written over its source. Give -o another folder.");

    const origin = url === undefined ? undefined : siteUrl(url);
    const options = { folder, rootUrl: "/", origin, base: resolveBase(base), plugins: plugin, play: true };
    const desk = await new Workshop(options).open();
    const plan = await planSite(desk, drafts, (path) => `${path}/`.startsWith(`${inside.replaceAll(sep, "/")}/`));
    const library = await readLibrary(desk, plan);
    planLibrary(library, plan, origin !== undefined);
    const progress = new Progress(plan.entries.size);
    const problems = new Set<string>();
    const [onStart, onFailure] = [(path: string) => progress.step(path), (line: string) => void problems.add(line)];
    await buildSite({ desk, plan, library, notes, output: new OutputFolder(out), onStart, onFailure }).finally(() =>
      progress.clear(),
    );

    for (const found of desk.diagnostics)
      problems.add(formatDiagnostic({ ...found, file: shownPath(desk, found.file) }));
    for (const problem of problems) console.error(inert(problem));
    const count = [...plan.entries.values()].filter(({ kind }) => kind === "document").length;
    console.log(`Wrote ${count} ${count === 1 ? "document" : "documents"} to ${out}`);
    return problems.size > 0 ? 1 : 0;
  },
});
