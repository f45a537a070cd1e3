import { formatSource } from "../../format/format.ts";
import { replaceFile } from "../../util/write-file.ts";
import { defineCommand } from "../command.ts";
import { UsageError } from "../flags/parse.ts";
import { resolveOperands } from "../operands.ts";
import { rewriteEach } from "../rewrite-files.ts";

function firstChangedLine(before: string, after: string): number {
  const [was, is] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  const index = was.findIndex((line, at) => line !== is[at]);
  return index < 0 ? was.length : index + 1;
}

export default defineCommand({
  usage: "fmt [flags] PATH…",
  about: [
    "Evens out blank lines, trailing space, the indentation of code and line ends, and prints the result.",
    "Nothing that a reader or the speaker sees changes. A folder stands for the documents in it.",
  ].join("\n"),
  flags: {
    w: { kind: "switch", help: "Replace each file that changes, and print its name" },
    check: { kind: "switch", help: "Only name the files that would change; the status is 1 if there are any" },
  },
  async run({ w, check }, operands) {
    if (w && check) throw new UsageError("Give -w or -check, not both.");
    return rewriteEach(await resolveOperands(operands, {}), async ({ text, path, displayPath, absolute, ...file }) => {
      const formatted = (await file.content.hasDialect(path)) ? text : await formatSource(text, path, file.quotedBy);
      if (!w && !check) return file.print(formatted);
      if (formatted === text) return;
      if (check) return file.report(firstChangedLine(text, formatted), "Not formatted. Run present fmt -w.");
      replaceFile(absolute, file.encode(formatted));
      file.print(`Formatted ${displayPath}\n`);
    });
  },
});
