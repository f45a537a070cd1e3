import { openPath } from "../../content/open-path.ts";
import { runQuery } from "../../content/query.ts";
import { resolveContent } from "../../content/resolve.ts";
import { formatDiagnostic } from "../../deck/diagnostics.ts";
import { answerFormats, formatAnswer } from "../../pages/format-answer.ts";
import { createOfflineContext } from "../../pages/page-context.ts";
import { defineCommand } from "../command.ts";
import { UsageError } from "../flags/parse.ts";
import { pluginFlag } from "../flags/shared.ts";

export default defineCommand({
  usage: "query [flags] FILE [SELECTOR…]",
  about: [
    "Prints a folder, a document or a section. Each selector goes one level down, by title, anchor or index from 1.",
    'The selector "" is the text before the first subsection. Put -- before one that starts with a dash.',
  ].join("\n"),
  flags: {
    as: { kind: "choice", choices: answerFormats, help: "The form of the output (default text)" },
    content: { kind: "text", value: "FOLDER", help: "The content root (default: the folder of FILE)" },
    notes: { kind: "switch", help: "Keep speaker notes in JSON (default true)" },
    plugin: pluginFlag,
  },
  async run({ as = "text", content: root, notes = true, plugin }, [file, ...selectors]) {
    if (!file) throw new UsageError("Give a document or a folder: present query FILE [SELECTOR…]");
    const [content, path] = await openPath(resolveContent(file), resolveContent(root ?? file).folder, plugin);
    const answer = await runQuery(content, path, selectors, { drafts: true, browse: true });
    console.log(await formatAnswer(answer, { as, notes }, createOfflineContext(content, {})));
    for (const diagnostic of content.diagnostics) console.error(formatDiagnostic(diagnostic));
    return 0;
  },
});
