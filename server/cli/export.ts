import { extensionOf } from "../deck/deck.ts";
import { formatDiagnostic } from "../deck/diagnostics.ts";
import { inert } from "../deck/inert.ts";
import { type ExportOption, formats } from "../export/formats.ts";
import { replaceFile } from "../library/replace-file.ts";
import { defineCommand } from "./command.ts";
import { UsageError } from "./flags.ts";
import { baseFlag, browserFlag, namedDocuments, readingFlags, resolveOperand, shownPath } from "./operands.ts";

const extensions = Array.from(formats.keys(), (name) => `.${name}`).join(", ");
const options: ExportOption[] = ["notes", "steps", "handout", "browser"];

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
    const isOne = operands.length === 1 && resolveOperand(operands[0] ?? "").document !== undefined;
    const [named] = isOne ? await namedDocuments(operands, values) : [];
    if (!named) throw new UsageError("Give one document. For a folder, there is present build.");

    const { desk, path, shown } = named;
    if (process.stderr.isTTY) console.error(`Exporting ${shown}…`);
    const [deck, { default: write }] = await Promise.all([desk.deck(path), format.load()]);
    const warnings = new Set<string>();
    replaceFile(out, await write({ ...values, deck, desk, warn: (message) => warnings.add(`${shown}: ${message}`) }));
    const mistakes = desk.diagnostics.map((found) => formatDiagnostic({ ...found, file: shownPath(desk, found.file) }));
    for (const line of new Set([...mistakes, ...warnings])) console.error(inert(line));
    console.log(`Wrote ${out}`);
    return mistakes.length > 0 ? 1 : 0;
  },
});
