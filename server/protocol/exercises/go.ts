import { parseFileHeader } from "../go-source.ts";
import type { Attempt, Harness } from "./types.ts";

/** Each test reports for itself, and a panic fails only the test in which it happens. */
const writeSupport = (name: string, token: string, hasMain: boolean) => `package ${name}

import ("fmt"; "os"; "testing")

var presentOutput = os.Stdout

func presentWatch(t *testing.T) func() {
	fmt.Fprintf(presentOutput, "${token}{\\"start\\":%q}\\n", t.Name())
	t.Cleanup(func() {
		if t.Skipped() && !t.Failed() {
			fmt.Fprintf(presentOutput, "${token}{\\"skip\\":%q}\\n", t.Name())
		} else {
			fmt.Fprintf(presentOutput, "${token}{\\"name\\":%q,\\"passed\\":%t}\\n", t.Name(), !t.Failed())
		}
	})
	return func() {
		if cause := recover(); cause != nil {
			t.Errorf("panic: %v", cause)
		}
	}
}

func presentRun(m *testing.M) int {
	status := m.Run()
	if status == 0 {
		fmt.Fprintln(presentOutput, "${token}{\\"done\\":true}")
	} else {
		fmt.Fprintln(presentOutput, "${token}{\\"done\\":true,\\"error\\":\\"The tests have failed.\\"}")
	}
	return status
}

${hasMain ? "" : "func TestMain(m *testing.M) { os.Exit(presentRun(m)) }"}
`;

const testStart = /(?:^func Test(?!\p{Ll})[\p{L}\p{N}_]*|\.Run\(.*?,\s*func)\((?!_ )(\w+) \*testing\.T\)\s*\{/gmu;

/** The tests keep their line numbers, and benchmarks are not run. */
export function createGoHarness({ name, program, tests, token }: Attempt): Harness {
  const runner = /^func TestMain\((\w+) \*testing\.M\)/m.exec(tests.text)?.[1];
  const watched = tests.text.replace(testStart, "$& defer presentWatch($1)();").replace(/^func Bench/gm, "func bench");
  const support = writeSupport(parseFileHeader(tests.text).name ?? "main", token, runner !== undefined);
  return {
    name: tests.name.replace(/(_test)?\.go$/, "_test.go"),
    program: runner ? watched.replace(new RegExp(`\\b${runner}\\.Run\\(\\)`, "g"), `presentRun(${runner})`) : watched,
    files: { [name]: program, "present_check_test.go": support },
  };
}
