import { chartKinds, MAX_SERIES } from "../../deck/chart.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import type { ChartOptions } from "../chart-data.ts";
import { type DocumentCommand, requireWord, throwBadArguments } from "./command.ts";

const unquote = (text: string) => text.replace(/^"(.*)"$/, "$1");

/** Reads what follows the file's name. The name of a column may be in quotes, as in `y="Net sales",Costs`. */
function parseOptions(text: string): ChartOptions {
  const options: ChartOptions = { x: "", y: [] };
  for (const [word] of text.matchAll(/(?:"[^"]*"|, +(?!\w+=)|\S)+/g)) {
    const [, key, value = ""] = /^(\w+)=(.*)/.exec(word) ?? [];
    if (key === "x") options.x = unquote(value);
    else if (key === "y") options.y.push(...(value.match(/"[^"]*"|[^,\s]+/g) ?? []).map(unquote));
    else if (key === "decimal" && (value === "point" || value === "comma")) options.decimal = value;
    else if (key === "decimal") throwBadArguments("Write decimal=point or decimal=comma.");
    else if (key) throwBadArguments(`There is no option ${key}=.`);
    else if (word.startsWith('"')) options.description = unquote(word);
    else throwBadArguments(`"${word}" is one argument too many. A name with spaces in it needs double quotes.`);
  }
  if (options.y.length > MAX_SERIES) throwBadArguments(`A chart has colours for ${MAX_SERIES} columns at most.`);
  return options;
}

export const chart: DocumentCommand = {
  name: "chart",
  usage: 'KIND FILE x=COLUMN y=COLUMN[,COLUMN] ["ALTERNATIVE TEXT"]',
  async parse({ words, range }, context) {
    const { text } = requireWord(words[0], "kind of chart");
    const kind = chartKinds.find((known) => known === text);
    if (!kind) {
      const message = `"${text}" is not a kind of chart. The kinds are ${chartKinds.join(", ")}.`;
      throw new DocumentError("bad-arguments", message, didYouMean(text, chartKinds));
    }
    const name = requireWord(/^[xy]=/.test(words[1]?.text ?? "") ? undefined : words[1], "file name");
    const options = parseOptions(name.textAfter.text);
    const data = (await import("../chart-data.ts")).readChartData(await context.read(name.text), options);
    const categories = data.x.scale === "category" ? new Set(data.x.labels) : [];
    const value = [data.description, data.x.name, ...data.series.map((each) => each.name), ...categories].join("\n");
    return [{ type: "diagram", kind: "chart", chart: { kind, ...data }, value: value.trim(), range }];
  },
};
