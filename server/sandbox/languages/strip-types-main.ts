/** This is the build command for TypeScript: `node strip-types.js SOURCE OUTPUT`. */

import { readFileSync, writeFileSync } from "node:fs";
import { messageOf } from "../../util/errors.ts";
import { rewriteImports } from "./script-names.ts";
import { stripTypes } from "./strip-types.ts";

const [source = "", output = ""] = process.argv.slice(2);
try {
  writeFileSync(output, rewriteImports(stripTypes(readFileSync(source, "utf8"), source)));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
