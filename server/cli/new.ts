import { lstatSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { documentKind, extensionOf } from "../deck/deck.ts";
import { inert } from "../deck/inert.ts";
import { holdsSource, isPrivateName } from "../library/names.ts";
import { defineCommand } from "./command.ts";
import { UsageError } from "./flags.ts";
import { starterProgram, starterTalk } from "./new-starter.ts";

function stemOf(name: string): string {
  if (inert(name) !== name) throw new UsageError("A name cannot hold control characters");
  const stem = basename(name).replace(/\.slide$/i, "");
  if (documentKind(stem)) throw new UsageError(`present new writes a .slide file, not .${extensionOf(stem)}`);
  if (/[/\\]$/.test(name) || /^\.*\s*$/.test(stem)) {
    throw new UsageError("Give the talk a name, as in present new talks/queues");
  }
  if (stem.includes("\\") || isPrivateName(`${stem}.slide`) || holdsSource(`${stem}.js`)) {
    throw new UsageError(`A file named ${stem} would not be served. Choose another name.`);
  }
  return stem;
}

function titleOf(stem: string): string {
  return (stem.replace(/[-_\s]+/g, " ").trim() || "A talk").replace(/^./u, (first) => first.toUpperCase());
}

/** All files or none. A file that has appeared meanwhile is not overwritten either. */
function writeAll(files: ReadonlyMap<string, string>): void {
  const written: string[] = [];
  for (const [file, text] of files) {
    try {
      if (lstatSync(file, { throwIfNoEntry: false })) throw new UsageError(`${file} exists, so nothing was written`);
      mkdirSync(dirname(file), { recursive: true });
      // Made empty first, so that one which a full disk cuts short is removed too.
      writeFileSync(file, "", { flag: "wx" });
      written.push(file);
      writeFileSync(file, text);
    } catch (error) {
      for (const each of written) rmSync(each);
      throw error instanceof UsageError ? error : new Error(`${file} cannot be written: ${reasonOf(error)}`);
    }
  }
}

function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return /^\w+: ([^,]+)/.exec(message)?.[1] ?? code ?? message;
}

/** So that the command that is offered can be pasted. */
function asOperand(file: string): string {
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
    const stem = stemOf(name);
    const [talk, snippet] = [join(dirname(name), `${stem}.slide`), join(dirname(name), `${stem}.js`)];
    // A leading dash would be read as an option of `.play`.
    const fromTalk = `${stem.startsWith("-") ? "./" : ""}${stem}.js`;
    const text = starterTalk({ title: titleOf(stem), snippet: fromTalk, today: new Date() });
    writeAll(
      new Map([
        [talk, text],
        [snippet, starterProgram],
      ]),
    );
    console.log(`Wrote ${talk} and ${snippet}\nTo see it: present -open ${asOperand(talk)}`);
    return 0;
  },
});
