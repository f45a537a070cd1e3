import { describe, expect, test } from "vitest";
import { isMissing } from "../support/programs.ts";
import { go, js, runIn, sandboxWith } from "./support.ts";

const withFiles = (program, files) => ({
  ...program,
  attachments: Object.entries(files).map(([name, content]) => ({
    name,
    base64: Buffer.from(content).toString("base64"),
  })),
});
const data = { "data/é.csv": "a,b\n", "raw.bin": Buffer.from([0, 255, 13, 10]) };

for (const backend of ["bubblewrap", "wasm", "none"]) {
  describe.skipIf(backend === "bubblewrap" && isMissing("bwrap"))(`attachments under ${backend}`, () => {
    const output = async (sandbox, program, files) => {
      const { stdout, stderr } = await runIn(sandbox, withFiles(program, files));
      return stdout + stderr;
    };

    test("JavaScript and TypeScript read and import them", async () => {
      const sandbox = sandboxWith(backend);
      const read = js(`const fs = require("fs");
        console.log(fs.readFileSync("data/é.csv", "utf8") + [...fs.readFileSync("./raw.bin")], require("./n.json").n)`);
      expect(await output(sandbox, read, { ...data, "n.json": '{"n": 1}' })).toBe("a,b\n0,255,13,10 1\n");
      const imports = js(`import { readFile } from "node:fs/promises"; import { two } from "./lib/two.js";
        console.log(two, await readFile("data/é.csv", "utf8"))`);
      const modules = {
        "lib/two.js": 'import { one } from "../one.cjs"; export const two = one + 1',
        "one.cjs": "exports.one = 1",
      };
      expect(await output(sandbox, imports, { ...data, ...modules })).toBe("2 a,b\n\n");
      const typed = { lang: "ts", body: 'import { n } from "./lib/n.ts"; console.log(n as number)' };
      expect(await output(sandbox, typed, { "lib/n.ts": "export const n: number = 3" })).toBe("3\n");
      expect(await output(sandbox, typed, { "lib/n.ts": "export const n: number = 4" })).toBe("4\n");
    });

    test.skipIf(isMissing("go"))(
      "Go reads, lists, embeds and builds them",
      async () => {
        const main = `raw, _ := os.ReadFile("raw.bin"); list, _ := os.ReadDir("data"); file, _ := os.Open("data/é.csv")
        file.Seek(2, 0); n, _ := file.Read(raw[2:3]); _, err := os.Open("other")
        println(raw[1], string(raw[2]), n, list[0].Name(), os.IsNotExist(err), text)`;
        const helper = 'package main\nimport _ "embed"\n//go:embed t.txt\nvar text string\n';
        const printed = await output(sandboxWith(backend), go(main, "os"), {
          ...data,
          "text.go": helper,
          "t.txt": "hi",
        });
        expect(printed).toBe("255 b 1 é.csv true hi\n");
      },
      180_000,
    );

    test("a name cannot leave the folder", async () => {
      const { end } = await runIn(sandboxWith(backend), withFiles(js(""), { "../x": "" }));
      expect(end).toMatchObject({ outcome: "invalid", message: expect.stringContaining("../x") });
    });
  });
}
