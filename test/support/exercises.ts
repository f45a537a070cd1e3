/** Each language has a starter that fails, a solution and tests. */
export const exerciseFiles = {
  "sum.js": "export function sum(list) {\n  return 0;\n}\n",
  "sum.solution.js": "export function sum(list) {\n  return list.reduce((secret, each) => secret + each, 0);\n}\n",
  "sum.test.js": `import assert from "node:assert/strict";
import { describe, it, test } from "node:test";
import { sum } from "./sum.js";
test("empty", () => assert.equal(sum([]), 0));
test.skip("later", () => assert.fail());
describe("lists", () => { it("adds", async () => assert.deepEqual([await sum([1, 2])], [3])); });
`,
  "count.py": "def count(text):\n    return 0\n",
  "count_solution.py": "def count(text):\n    return len(text.split())\n",
  "test_count.py": `import unittest, pytest
from count import count
assert count("") == 0
class CountTest(unittest.TestCase):
    def test_two(self):
        self.assertEqual(2, count("a b"))
@pytest.mark.parametrize("text, words", [("a", 1)])
def test_row(text, words):
    assert count(text) == words, "words"
unittest.main()
`,
  "abs.go": "package abs\n\nfunc Abs(n int) int { return n }\n",
  "solved/abs.go": "package abs\n\nfunc Abs(n int) int { return max(n, -n) }\n",
  "abs_test.go": `package abs
import ("fmt"; "testing")
func TestAbs(t *testing.T) {
	for _, n := range []int{2, -2} {
		t.Run(fmt.Sprint("of ", n), func(t *testing.T) {
			if got := Abs(n); got != 2 { t.Errorf("got %d, want 2", got) }
		})
	}
}
func ExampleAbs() {
	fmt.Println(Abs(-1))
	// Output: 1
}
`,
  "born.csv": "name,born\nAda,1815\nAlan,1912\nGrace,1906\n",
  "late.sql": "SELECT name FROM born;\n",
  "late.solution.sql": "SELECT name FROM born WHERE born > 1900;\n",
  "late.test.sql": "VALUES ('Grace'), ('Alan');\n",
  "greet.sh": "greet() { echo; }\n",
  "greet.solution.sh": "greet() { echo hi; }\n",
  "greet.test.sh": `. ./greet.sh
if [ "$(greet)" = hi ]; then echo "ok 1 - greets"; else echo "not ok 1 - greets"; echo "# no hi"; exit 1; fi
`,
};

export const exerciseLines = {
  js: '.exercise -test sum.test.js -solution sum.solution.js -hint "Use `reduce`." -hint "<b>Start</b> at 0." sum.js',
  py: ".exercise -test test_count.py -solution count_solution.py count.py",
  go: ".exercise -test abs_test.go -solution solved/abs.go abs.go",
  sql: ".exercise -test late.test.sql -solution late.solution.sql -with born.csv late.sql",
  sh: ".exercise -test greet.test.sh -solution greet.solution.sh greet.sh",
};

/** Returns a document with a section for each of these languages, which has the language as its title. */
export const workshopOf = (...languages: (keyof typeof exerciseLines)[]) =>
  `# Workshop\n\n${languages.map((name) => `## ${name}\n\n${exerciseLines[name]}\n`).join("\n")}`;
