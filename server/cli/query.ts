import { formatDiagnostic } from "../deck/diagnostics.ts";
import { resolveContent } from "../http/options.ts";
import { answerFormats, writeAnswer } from "../library/answers.ts";
import { descend } from "../library/descend.ts";
import { openPath } from "../library/open-path.ts";
import { defineCommand } from "./command.ts";
import { UsageError } from "./flags.ts";
import { pluginFlag } from "./shared-flags.ts";

export default defineCommand({
  usage: "query [flags] FILE [STEP…]",
  about: [
    "Prints a folder, a document or a section. Each step goes one level down, by title, anchor or index from 1.",
    'The step "" is the text before the first subsection. Put -- before a step that starts with a dash.',
  ].join("\n"),
  flags: {
    as: { kind: "choice", choices: answerFormats, help: "The form of the output (default text)" },
    content: { kind: "text", value: "FOLDER", help: "The content root (default: the folder of FILE)" },
    notes: { kind: "switch", help: "Keep speaker notes in JSON (default true)" },
    plugin: pluginFlag,
  },
  async run({ as = "text", content, notes = true, plugin }, [file, ...steps]) {
    if (!file) throw new UsageError("Give a document or a folder: present query FILE [STEP…]");
    const [desk, path] = await openPath(resolveContent(file), resolveContent(content ?? file).folder, plugin);
    const answer = await descend(desk, path, steps, { drafts: true, browse: true });
    console.log(await writeAnswer(answer, { as, notes }, desk));
    for (const diagnostic of desk.diagnostics) console.error(formatDiagnostic(diagnostic));
    return 0;
  },
});
