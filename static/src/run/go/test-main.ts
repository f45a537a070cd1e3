/** The files of a package with tests, and the name by which the test's main package imports it. */
export interface TestedPackage {
  alias: string;
  importPath: string;
  texts: string[];
}

/** An example is run only if its last comment says what it prints. */
function findExampleOutput(text: string, start: number): { output: string; isUnordered: boolean } | undefined {
  const body = text.slice(start).split(/^\}/m, 1)[0] ?? "";
  const [, unordered, comment] = /\/\/\s*(unordered )?output:(.*(?:\n[ \t]*\/\/.*)*)\s*$/i.exec(body) ?? [];
  if (comment === undefined) return undefined;
  return { output: comment.replace(/^[ \t]*\/\/ ?/gm, "").trim(), isUnordered: unordered !== undefined };
}

/** Writes the main package that runs tests, as the go command would. */
export function writeTestMain(packages: TestedPackage[]): string {
  const lists: Record<string, string[]> = { Test: [], Benchmark: [], Fuzz: [], Example: [] };
  const used = new Set<string>();
  let start = "os.Exit(m.Run())";
  for (const { alias, texts } of packages) {
    for (const text of texts) {
      for (const match of text.matchAll(/^func ((Test|Benchmark|Fuzz|Example)(?!\p{Ll})[\p{L}\p{N}_]*)\(/gmu)) {
        const [, name = "", kind = ""] = match;
        const example = kind === "Example" ? findExampleOutput(text, match.index) : undefined;
        if (kind === "Example" && !example) continue;
        used.add(alias);
        const expected = example ? `, ${JSON.stringify(example.output)}, ${example.isUnordered}` : "";
        // A TestMain that returns leaves its status in a private field.
        if (name === "TestMain")
          start = `${alias}.TestMain(m); os.Exit(int(reflect.ValueOf(m).Elem().FieldByName("exitCode").Int()))`;
        else lists[kind]?.push(`{"${name}", ${alias}.${name}${expected}}`);
      }
    }
  }
  const imports = packages.map(({ alias, importPath }) => `import ${used.has(alias) ? alias : "_"} "${importPath}"`);
  const list = (kind: string, type = kind) => `[]testing.Internal${type}{${lists[kind]?.join(", ")}}`;
  return `package main
import ("os"; "reflect"; "testing"; "testing/internal/testdeps")
${imports.join("\n")}
var _ reflect.Value
func main() {
	m := testing.MainStart(testdeps.TestDeps{}, ${list("Test")}, ${list("Benchmark")}, ${list("Fuzz", "FuzzTarget")}, ${list("Example")})
	${start}
}
`;
}
