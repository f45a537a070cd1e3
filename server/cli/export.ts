import { existsSync, realpathSync } from "node:fs";
import { type Deck, extensionOf } from "../deck/deck.ts";
import { formatDiagnostic } from "../deck/diagnostics.ts";
import { inert } from "../deck/inert.ts";
import { listLinks } from "../deck/links.ts";
import { folderOf, linkedPath } from "../deck/paths.ts";
import { slidesOf } from "../deck/slides.ts";
import { type ExportOption, formats } from "../export/formats.ts";
import { resolveContent } from "../http/options.ts";
import { isServedFrom } from "../library/names.ts";
import { replaceFile } from "../library/replace-file.ts";
import type { Desk } from "../library/workshop.ts";
import { defineCommand } from "./command.ts";
import { UsageError } from "./flags.ts";
import { namedDocuments, readingFlags, shownPath } from "./operands.ts";
import { baseFlag, browserFlag } from "./shared-flags.ts";

const extensions = Array.from(formats.keys(), (name) => `.${name}`).join(", ");
const options: ExportOption[] = ["notes", "steps", "handout", "browser"];

function localLinks(deck: Deck): string[] {
  const isElsewhere = (url: string) => (linkedPath(deck.file, url) ?? deck.file) !== deck.file && !url.startsWith("/");
  return listLinks(deck).flatMap(({ kind, url }) => (kind === "link" && isElsewhere(url) ? url : []));
}

/** `talk.html` may be both the natural name and a file that the talk shows. */
function refuseOwnInput(out: string, deck: Deck, { files }: Desk): void {
  const shown = listLinks(deck).flatMap(({ kind, url }) => (kind === "link" ? [] : (linkedPath(deck.file, url) ?? [])));
  const inputs = [...files.stamps.keys(), ...shown.map((path) => files.root.absolute(path))].filter((file) =>
    existsSync(file),
  );
  if (existsSync(out) && inputs.some((file) => realpathSync(file) === realpathSync(out)))
    throw new UsageError(`${out} is a part of the document, and would be lost. Give -o another name.`);
}

export default defineCommand({
  usage: "export [flags] FILE -o OUT",
  about: [
    `Writes one document in the format that the extension of OUT names: ${extensions}.`,
    "The status is 1 when the document has a mistake, which the result then shows.",
  ].join("\n"),
  flags: {
    o: { kind: "text", value: "OUT", help: "The file to write" },
    notes: { kind: "switch", help: "Put the speaker's notes in (default: in .pptx, but not in .html)" },
    steps: { kind: "switch", help: "In a PDF, a page for each step" },
    handout: { kind: "switch", help: "In a PDF, each slide above its notes" },
    browser: browserFlag,
    base: baseFlag,
    ...readingFlags,
  },
  async run(values, operands) {
    const { o: out = "" } = values;
    const format = formats.get(extensionOf(out));
    if (!format) throw new UsageError(`Give -o a file whose name ends in one of ${extensions}`);
    const stray = options.find((name) => values[name] && !format.options.includes(name));
    if (stray) throw new UsageError(`-${stray} is not for .${extensionOf(out)} files. See -help.`);
    const isOne = operands.length === 1 && resolveContent(operands[0] ?? "").document !== undefined;
    const [named] = isOne ? await namedDocuments(operands, values) : [];
    if (!named) throw new UsageError("Give one document. For a folder, there is present build.");

    const { desk, path, shown } = named;
    if (process.stderr.isTTY) console.error(`Exporting ${shown}…`);
    const [deck, { default: write }] = await Promise.all([desk.deck(path), format.load()]);
    refuseOwnInput(out, deck, desk);
    const warnings = new Set(localLinks(deck).map((url) => `${shown}: The link to ${url} leads nowhere in an export.`));
    replaceFile(out, await write({ ...values, deck, desk, warn: (message) => warnings.add(`${shown}: ${message}`) }));
    const mistakes = desk.diagnostics.map((found) => formatDiagnostic({ ...found, file: shownPath(desk, found.file) }));
    for (const line of new Set([...mistakes, ...warnings])) console.error(inert(line));
    console.log(`Wrote ${out}`);
    const withNotes = values.handout || (values.notes ?? extensionOf(out) === "pptx");
    const secret = deck.settings.draft
      ? "a draft"
      : withNotes && slidesOf(deck).some(({ notes }) => notes[0]) && "the notes";
    if (secret && isServedFrom(desk.files.root.absolute(folderOf(path)), out))
      console.error(`Notice: ${out} holds ${secret}. Where it is, the server and present build publish it.`);
    return mistakes.length > 0 ? 1 : 0;
  },
});
