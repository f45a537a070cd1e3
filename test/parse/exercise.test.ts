import { expect, test } from "vitest";
import { findExercises, listExercises } from "../../server/deck/exercises.ts";
import { exerciseFiles, exerciseLines } from "../support/exercises.ts";
import { parseWith } from "./support.ts";

const long = `${"folder/".repeat(20)}sum.js`;
const files = {
  ...exerciseFiles,
  [long]: "",
  "page.html": "",
  "other.slide": `# Other\n\n## Part\n\n${exerciseLines.js}\n`,
  "part.js": "// head\nstub();\n// foot\n",
  "framed.js": "// head\none();\ntwo();\n// foot\n",
  "unframed.js": "// other\n// head\nstub(1);\n",
  "test/sum.test.js": 'import "../sum.js"; import "./help.js";',
};
const parseLine = (line) => parseWith(`# T\n\n## S\n\n${line}\n`, files);
const options = "-test sum.test.js -solution sum.solution.js";

test.each([
  ["-solution sum.solution.js sum.js", "-test FILE is missing."],
  ["-test sum.test.js sum.js", "-solution FILE is missing."],
  [options, "The starter's file name is missing."],
  [`${options} -test b.js sum.js`, "An exercise has only one -test."],
  [`${options} -output sum.js`, "There is no option -output."],
  [`${options} -hint use reduce sum.js`, "A hint of several words needs double quotes."],
  [`${options} -hint -numbers sum.js`, "The option -hint needs a text."],
  ["-test sum.test.js sum.js -solution sum.solution.js", "-solution comes before the starter's name."],
  [`${options} gone.js`, "There is no file gone.js."],
  [`${options} count.py`, "sum.test.js is not in the language of count.py."],
  [`${options} page.html`, "HTML has no tests"],
  [`${options} other.slide`, "other.slide is a document"],
  [`${options} -with sum.solution.js sum.js`, "The solution needs a file of its own"],
  ["-test late.test.sql -solution late.test.sql late.sql", "The solution needs a file of its own"],
  [`${options} part.js /stub/`, "sum.solution.js: "],
])(".exercise %s", async (words, message) => {
  const { diagnostics } = await parseLine(`.exercise ${words}`);
  expect(diagnostics).toMatchObject([{ message: expect.stringContaining(message), range: { start: { line: 5 } } }]);
});

test("ids are unique and short, in both syntaxes and through an include", async () => {
  const lines = [exerciseLines.js, `.exercise ${options} ${long}`, ".include other.slide"].join("\n\n");
  for (const start of ["# T\n\n## Sum", "T\n\n* Sum"]) {
    const listed = listExercises(await parseWith(`${start}\n\n${lines}\n`, files));
    expect(listed.map(({ id, name, slide }) => [id, name, slide])).toEqual([
      ["sum.js", "Sum (sum.js)", 1],
      [expect.stringMatching(/^.{80,100}$/), "Sum (sum.js)", 1],
      ["sum.js#2", "Part", 2],
    ]);
    expect(listed[0].solution).toBe(files["sum.solution.js"].trim());
  }
});

test.each([
  ["framed.js part.js 2", "one();\ntwo();"],
  ["unframed.js part.js /stub/", "stub(1);"],
])("the solution shows what stands for the starter's lines: %s", async (words, shown) => {
  expect(listExercises(await parseLine(`.exercise -test sum.test.js -solution ${words}`))[0].solution).toBe(shown);
});

test("tests in another folder import from the starter's", async () => {
  const [{ exercise }] = findExercises(await parseLine(".exercise -test test/sum.test.js -solution part.js sum.js"));
  expect(exercise.tests.text).toBe('import "./sum.js"; import "./test/help.js";');
});
