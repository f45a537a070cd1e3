import { writeStarter } from "../../content/starter/write.ts";
import { defineCommand } from "../command.ts";
import { UsageError } from "../flags/parse.ts";

/** Quotes a path for the shell, so that the suggested command can be pasted. */
function quoteForShell(file: string): string {
  const path = file.startsWith("-") ? `./${file}` : file;
  if (/^[\p{L}\p{N}_./-]+$/u.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

export default defineCommand({
  usage: "new NAME",
  about: "Writes a starter talk as NAME.slide, and its snippet as NAME.js. It never overwrites a file.",
  flags: {},
  async run(_, operands) {
    const [name] = operands;
    if (name === undefined || operands.length > 1) {
      throw new UsageError("Give one name, in quotes if it has spaces: present new NAME");
    }
    const { talk, snippet } = writeStarter(name);
    console.log(`Wrote ${talk} and ${snippet}\nTo see it: present -open ${quoteForShell(talk)}`);
    return 0;
  },
});
