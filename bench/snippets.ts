/** Compares snippets with Go's present: how soon they print, and how many of those in the Go talks succeed. */
import { measureFirstOutput } from "./snippets/first-output.ts";
import { measureShare } from "./snippets/share.ts";

const parts = { "first-output": measureFirstOutput, share: measureShare };
const only = process.env.PART;

if (only && !Object.hasOwn(parts, only)) {
  console.error(`PART must be one of ${Object.keys(parts).join(", ")}`);
  process.exit(2);
}
for (const [name, measure] of Object.entries(parts)) if (!only || only === name) await measure();
