import { resolveBase, resolveContent } from "../../content/resolve.ts";
import { extensionOf } from "../../deck/deck.ts";
import { exportDocument } from "../../export/export-document.ts";
import { formats } from "../../export/formats.ts";
import { slidesPerPage } from "../../export/paper.ts";
import { createOfflineContext } from "../../pages/page-context.ts";
import { escapeControlCharacters } from "../../util/control-characters.ts";
import { defineCommand } from "../command.ts";
import { UsageError } from "../flags/parse.ts";
import { baseFlag, browserFlags, readingFlags } from "../flags/shared.ts";
import { formatForTerminal, resolveOperands } from "../operands.ts";

const extensions = Array.from(formats.keys(), (name) => `.${name}`).join(", ");
const formatFlags = new Set([...formats.values()].flatMap(({ options }) => options));

export default defineCommand({
  usage: "export [flags] FILE -o OUT",
  about: [
    `Writes one document in the format that the extension of OUT names: ${extensions}.`,
    "The status is 1 when the document has an error, which the result then shows.",
  ].join("\n"),
  flags: {
    o: { kind: "text", value: "OUT", help: "The file to write. Pictures are numbered, as talk-01.png for talk.png" },
    notes: { kind: "switch", help: "Put the speaker's notes in (default: in .pptx, but not in .html)" },
    steps: { kind: "switch", help: "A page of the PDF, or a picture, for each step" },
    handout: { kind: "switch", help: "In a PDF, each slide above its notes" },
    "per-page": {
      kind: "choice",
      choices: slidesPerPage,
      help: "With -handout, this many slides on a page, and no notes",
    },
    book: { kind: "switch", help: "Set an article's PDF as a book (default: if the article is long)" },
    xinclude: { kind: "switch", help: "In RFC XML, have xml2rfc fetch the references to RFCs and drafts" },
    ...browserFlags,
    base: baseFlag,
    ...readingFlags,
  },
  async run(values, operands) {
    const { o: out = "" } = values;
    const format = formats.get(extensionOf(out));
    if (!format) throw new UsageError(`Give -o a file whose name ends in one of ${extensions}`);
    const misplaced = [...formatFlags].find((name) => values[name] && !format.options.includes(name));
    if (misplaced) throw new UsageError(`-${misplaced} is not for .${extensionOf(out)} files. See -help.`);
    const isOne = operands.length === 1 && resolveContent(operands[0] ?? "").document !== undefined;
    const [document] = isOne ? await resolveOperands(operands, values) : [];
    if (!document) throw new UsageError("Give one document. For a folder, there is present build.");

    const { content, path, displayPath } = document;
    if (process.stderr.isTTY) console.error(`Exporting ${displayPath}…`);
    const context = createOfflineContext(content, { base: resolveBase(values.base) });
    const warnings: string[] = [];
    const warn = (message: string) => void warnings.push(`${displayPath}: ${message}`);
    const { files, notice } = await exportDocument(
      { ...values, ...context, deck: await content.loadDeck(path), warn, notify: console.error },
      format,
      out,
    );
    const errors = content.diagnostics.map((diagnostic) => formatForTerminal(content, diagnostic));
    for (const line of new Set([...errors, ...warnings])) console.error(escapeControlCharacters(line));
    console.log(
      files.length > 1 ? `Wrote ${files.length} pictures, ${files[0]} to ${files.at(-1)}` : `Wrote ${files[0]}`,
    );
    if (notice) console.error(notice);
    return errors.length > 0 ? 1 : 0;
  },
});
