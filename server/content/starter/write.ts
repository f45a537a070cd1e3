import { mkdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { documentKind, extensionOf } from "../../deck/deck.ts";
import { escapeControlCharacters } from "../../util/control-characters.ts";
import { OptionsError } from "../../util/errors.ts";
import { createFile, writeError } from "../../util/write-file.ts";
import { isDocumentSource, isPrivateName } from "../names.ts";
import { starterProgram, starterTalk } from "./text.ts";

/** Returns the talk's file name without its extension, and throws when the server could not serve such a file. */
function parseStem(name: string): string {
  if (escapeControlCharacters(name) !== name) throw new OptionsError("A name cannot hold control characters");
  const stem = basename(name).replace(/\.slide$/i, "");
  if (documentKind(stem)) throw new OptionsError(`present new writes a .slide file, not .${extensionOf(stem)}`);
  if (/[/\\]$/.test(name) || /^\.*\s*$/.test(stem)) {
    throw new OptionsError("Give the talk a name, as in present new talks/queues");
  }
  if (stem.includes("\\") || isPrivateName(`${stem}.slide`) || isDocumentSource(`${stem}.js`)) {
    throw new OptionsError(`A file named ${stem} would not be served. Choose another name.`);
  }
  return stem;
}

function toTitle(stem: string): string {
  return (stem.replace(/[-_\s]+/g, " ").trim() || "A talk").replace(/^./u, (first) => first.toUpperCase());
}

/** Writes a starter talk and its snippet, both or neither, and returns their paths. It never overwrites a file. */
export function writeStarter(name: string): { talk: string; snippet: string } {
  const [stem, folder] = [parseStem(name), dirname(name)];
  const [talk, snippet] = [join(folder, `${stem}.slide`), join(folder, `${stem}.js`)];
  // A leading dash would be read as an option of `.play`.
  const snippetFromTalk = `${stem.startsWith("-") ? "./" : ""}${stem}.js`;
  const create = (file: string, text: string) => {
    if (!createFile(file, text)) throw new OptionsError(`${file} exists, so nothing was written`);
  };
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw writeError(talk, error);
  }
  create(talk, starterTalk({ title: toTitle(stem), snippet: snippetFromTalk, today: new Date() }));
  try {
    create(snippet, starterProgram);
  } catch (error) {
    rmSync(talk);
    throw error;
  }
  return { talk, snippet };
}
