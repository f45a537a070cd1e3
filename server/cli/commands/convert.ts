import { resolve } from "node:path";
import { resolveContent } from "../../content/resolve.ts";
import { extensionOf } from "../../deck/deck.ts";
import { convertSource } from "../../format/convert.ts";
import { createFile, replaceFile } from "../../util/write-file.ts";
import { defineCommand } from "../command.ts";
import { UsageError } from "../flags/parse.ts";
import { readingFlags } from "../flags/shared.ts";
import { resolveOperands, toDisplayPath } from "../operands.ts";
import { rewriteEach } from "../rewrite-files.ts";

export default defineCommand({
  usage: "convert [flags] PATH…",
  about: [
    "Turns legacy syntax into Markdown, and a Marp, Slidev or reveal.js deck into a talk, and prints the result.",
    "The status is 1 when something could not be carried over; each such thing is named with its line.",
  ].join("\n"),
  flags: {
    w: { kind: "switch", help: "Replace a legacy file; write a new .slide or .md file beside any other source" },
    to: { kind: "choice", choices: ["md"], help: "Turn an .article into a .md file with front matter" },
    from: {
      kind: "choice",
      choices: ["marp", "slidev", "reveal"],
      help: "What a .md deck was written for (default: told from its text)",
    },
    content: readingFlags.content,
  },
  async run({ w, to, from, content: root }, operands) {
    if (to && from) throw new UsageError("Give -to or -from, not both.");
    const only = to ? "article" : from && "md";
    const fits = (path: string) => !only || extensionOf(path) === only;
    const misfit = operands.find((operand) => resolveContent(operand).document && !fits(operand));
    if (misfit) throw new UsageError(`-${to ? "to" : "from"} is for .${only} files, and ${misfit} is not one.`);

    const documents = (await resolveOperands(operands, { content: root })).filter(({ path }) => fits(path));
    return rewriteEach(
      documents,
      async ({ text, path, displayPath, content, absolute, quotedBy, encode, print, report }) => {
        const options = { ...content.describeFormat(path), from, to, quotedBy, read: content.files.read };
        const converted = await convertSource(text, path, options);
        const isNamed = operands.some((operand) => resolve(operand) === resolve(displayPath));
        if (isNamed && extensionOf(path) === "md" && converted.file === path)
          report(1, "This is not recognised as a deck, and is left as it is. If it is one, give -from.");
        if (!w) {
          print(converted.text);
        } else if (converted.file !== path) {
          const target = toDisplayPath(content, converted.file);
          if (!createFile(content.files.root.absolute(converted.file), converted.text)) {
            throw new Error(`${target} is there already, and is never overwritten.`);
          }
          print(`Wrote ${target}\n`);
          if (!to)
            console.error(
              `Now move ${displayPath} away. ${from ? "It may be served as an article, with its notes and hidden slides." : "It would be listed beside the new talk."}`,
            );
        } else if (converted.text !== text) {
          replaceFile(absolute, encode(converted.text));
          print(`Converted ${displayPath}\n`);
        }
        for (const { line, message } of converted.warnings) report(line, message);
      },
    );
  },
});
