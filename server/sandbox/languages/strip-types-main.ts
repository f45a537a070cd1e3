/** TypeScript's build step: `node strip-types.js SOURCE PRODUCT`. */

import { readFileSync, writeFileSync } from "node:fs";
import { messageOf } from "../../deck/diagnostics.ts";
import { stripTypes } from "./strip-types.ts";

const [source = "", product = ""] = process.argv.slice(2);
try {
  writeFileSync(product, stripTypes(readFileSync(source, "utf8"), source));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
