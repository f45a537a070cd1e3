import {
  countBySeverity,
  formatGithubLine,
  formatJsonReport,
  formatSummary,
  formatTextLine,
} from "../../check/report.ts";
import { standardRules } from "../../check/rules/index.ts";
import { checkMissingAlt } from "../../check/rules/missing-alt.ts";
import type { CheckRule } from "../../check/rules/rule.ts";
import { escapeControlCharacters } from "../../util/control-characters.ts";
import { messageOf } from "../../util/errors.ts";
import { checkAll } from "../checking/check-all.ts";
import { defineCommand } from "../command.ts";
import { type Flags, type FlagValues, UsageError } from "../flags/parse.ts";
import { sandboxFlags } from "../flags/sandbox.ts";
import { browserFlags, readingFlags } from "../flags/shared.ts";
import { type InputDocument, resolveOperands } from "../operands.ts";

const flags = {
  strict: { kind: "switch", help: "Fail on warnings too" },
  alt: { kind: "switch", help: "Warn of pictures with no alternative text" },
  run: { kind: "switch", help: "Run each snippet, and compare it with its recording" },
  fit: { kind: "switch", help: "Warn of slides that are too full, using a browser" },
  json: { kind: "switch", help: "Print the diagnostics as JSON" },
  github: { kind: "switch", help: "Print the diagnostics as annotations for GitHub Actions" },
  ...readingFlags,
  content: {
    ...readingFlags.content,
    help: "The content root (default: that of a present.toml, or the current folder)",
  },
  ...browserFlags,
  ...sandboxFlags,
} as const satisfies Flags;

type CheckFlagValues = FlagValues<typeof flags>;

function checkFlagCombinations(values: CheckFlagValues): void {
  if (values.json && values.github) throw new UsageError("Give -json or -github, not both");
  const browserFlag = Object.keys(browserFlags).find((name) => name in values);
  if (browserFlag && !values.fit) throw new UsageError(`-${browserFlag} is only for -fit`);
  const misplaced = Object.keys(sandboxFlags).find((name) => name in values);
  if (misplaced && !values.run) throw new UsageError(`-${misplaced} is only for -run`);
}

/** Any failure here is a usage error with status 2, so that CI cannot take an empty folder for a clean one. */
async function findDocumentsToCheck(operands: string[], values: CheckFlagValues): Promise<InputDocument[]> {
  const found = await resolveOperands(operands, values).catch((error: unknown) => {
    throw new UsageError(escapeControlCharacters(messageOf(error)));
  });
  if (found.length > 0) return found;
  throw new UsageError(escapeControlCharacters(`There is no .slide, .article or .md file in ${operands.join(", ")}`));
}

export default defineCommand({
  usage: "check [flags] PATH…",
  about: [
    "Finds the errors, missing pictures and broken links of these documents, or of all in these folders.",
    "Each is printed as file:line:column: severity code: message. The status is 1 when there is an error.",
  ].join("\n"),
  flags,
  async run(values, operands) {
    checkFlagCombinations(values);
    const documents = await findDocumentsToCheck(operands, values);
    const tools: { rule: CheckRule; close(): Promise<void> }[] = [];
    try {
      if (values.run) tools.push(await (await import("../checking/run.ts")).startRunRule(values));
      if (values.fit) tools.push(await (await import("../checking/fit.ts")).startFitRule(values));
      const rules = [...standardRules, ...(values.alt ? [checkMissingAlt] : []), ...tools.map(({ rule }) => rule)];
      const diagnostics = await checkAll(
        documents,
        rules,
        values.json ? undefined : values.github ? formatGithubLine : formatTextLine,
      );
      if (values.json) console.log(formatJsonReport(diagnostics, documents.length));
      else console.error(formatSummary(diagnostics, documents.length));
      return (values.strict ? diagnostics.length : countBySeverity(diagnostics).errors) > 0 ? 1 : 0;
    } finally {
      await Promise.all(tools.map(({ close }) => close()));
    }
  },
});
