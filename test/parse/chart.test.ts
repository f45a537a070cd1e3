import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../server/deck/diagnostics.ts";
import { findSection, parse } from "../../server/index.ts";

async function read(csv, command = "bar a.csv x=name y=value") {
  const deck = await parse(`# T\n\n## S\n\n.chart ${command}`, { file: "t.slide", read: () => csv });
  return findSection(deck, 1).children[0].chart ?? formatDiagnostic(deck.diagnostics[0]);
}

describe("a chart's numbers", () => {
  test.each([
    ["plain", "name,value\na,1200.5\nb,-3\nc,\n"],
    ["semicolons and euros", "name;value\na;1.200,50 €\nb;-3,00 €\nc;-\n"],
    ["accountants' dollars", 'name,value\na,"$1,200.50"\nb,($3.00)\nc,#N/A\n'],
    ["decimal commas in quotes", 'Name,VALUE\na,"1 200,5%"\nb,−3%\nc,\n'],
    ["two rows of names and one of units", "What,How much\nname,value\n,(kg)\na,１２００.５\nb,-3\nc,\n"],
    ["Swiss francs", "name;value\na;CHF 1'200.50\nb;CHF -3\nc;\n"],
    [
      "a title, a total and a source",
      "Report, 2026;\n;\nname;value\na;1200,5\nb;-3\nc;\nSumme;1197,5\n;\nOur own count;\n",
    ],
    ["details above, and a sum with no label", "By,Ada\n\nid,name,value\n1,a,1200.5\n2,b,-3\n3,c,\n,,1197.5\n"],
  ])("are read from %s", async (_, csv) => {
    const { x, series } = await read(csv);
    expect([x.labels, series[0].values]).toEqual([
      ["a", "b", "c"],
      [1200.5, -3, null],
    ]);
  });

  test("keep their sign of unit, and decimal= settles a doubt", async () => {
    const { series } = await read("name;net value\na;1.234 €\n", 'bar a.csv x=name y="net value" decimal=comma');
    expect(series).toEqual([{ name: "net value", unit: { prefix: "", suffix: " €" }, values: [1234] }]);
  });
});

test.each([
  ["2026-03-14", "2026-04-01", "time"],
  ["14.03.2026", "01.04.2026", "time"],
  ["3/14/26", "4/1/26", "time"],
  ["14/03/2026 00:00", "01/04/2026 12:00 AM", "time"],
  ["14 Mar 2026", "1-April-2026", "time"],
  ["03/04/2026", "04/04/2026", "category"],
  ["2026-02-30", "2026-04-01", "category"],
])("%s and %s are on a scale of %s", async (first, second, scale) => {
  const { x } = await read(`name,value\n${first},1\n${second},2\n`);
  expect([x.scale, x.values]).toEqual([
    scale,
    scale === "time" ? [Date.UTC(2026, 2, 14), Date.UTC(2026, 3, 1)] : [0, 1],
  ]);
});

test.each([
  ["name,Net value\na,1", undefined, 'has no column "value". It has name, "Net value". Did you mean "Net value"?'],
  ["name,value\na,1", "bar a.csv x=name", "y= is missing. The columns of a.csv are name, value."],
  ["name,value\na,1", "lines a.csv x=name y=value", "Did you mean line?"],
  ["name,value\na,1", "bar a.csv x=name y=a,b,c,d,e,f,g", "6 columns at most"],
  ["Title\nname,value\na,1\nb,many", undefined, 't.slide:5: a.csv:4: "many" in the column value is not a number.'],
  ["name;value\na;987\nb;1.234", undefined, 'a.csv:3: "1.234" can be read in two ways.'],
  ["name,value\na,$1\nb,€2", undefined, 'a.csv:3: "€2" is not in $'],
  ["name,value\n1,1\n,2\n3,3", undefined, "a.csv:3: this row has nothing in the column name."],
  ["name,value\na,\nb,", undefined, "the column value has no numbers"],
  ["name,value\n", undefined, "there are no rows of data"],
])("explains what is wrong with %j in %s", async (csv, command, message) => {
  expect(await read(csv, command)).toContain(message);
});
