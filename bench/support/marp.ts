import { join } from "node:path";
import { installTool } from "./corpus.ts";

/** Returns the `node_modules` of Marp CLI. */
export function marpModules(): string {
  return installTool("marp", ["@marp-team/marp-cli@4.5.1"]);
}

export function marpProgram(): string {
  return join(marpModules(), "@marp-team/marp-cli/marp-cli.js");
}

/** Returns the same talk in our syntax and in Marp's. */
export function sampleTalk(slides: number): { ours: string; marp: string } {
  const code = "```go\nfunc main() {\n\tfor i := range 10 {\n\t\tfmt.Println(i)\n\t}\n}\n```";
  const parts = Array.from(
    { length: slides - 1 },
    (_, index) => `## Slide ${index + 2}\n\n- A *point*\n- Another\n\n${code}\n`,
  );
  return {
    ours: ["---\nclosing: false\n---\n# A talk\n", ...parts].join("\n"),
    marp: ["# A talk\n", ...parts].join("\n---\n\n"),
  };
}
