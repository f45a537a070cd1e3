import { Refusal } from "../errors.ts";
import type { Files } from "../process/task.ts";

const mostFiles = 100;

/** Splits a body at its `-- name --` lines. Whatever stands before the first, if anything, is `firstName`. */
export function splitArchive(body: string, firstName: string): Files {
  const [first = "", ...rest] = body.split(/(?<=^|\n)-- ([^\r\n]+) --\r?(?:\n|$)/);
  if (rest.length >= 2 * mostFiles) throw new Refusal("invalid", `An archive may hold ${mostFiles} files at most.`);
  const files: Files = new Map(rest.length === 0 || first.trim() ? [[firstName, first]] : []);
  for (let index = 0; index < rest.length; index += 2) {
    const name = rest[index]?.trim() ?? "";
    checkName(name, files);
    files.set(name, rest[index + 1] ?? "");
  }
  return files;
}

function checkName(name: string, files: Files): void {
  const shown = JSON.stringify(name.slice(0, 200));
  const isPlain = (part: string) =>
    /^(?![-.]*$|-)[\p{L}\p{N}_.+ -]+(?<![. ])$/u.test(part) && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(part);
  if (Buffer.byteLength(name) > 200 || !name.split("/").every(isPlain)) {
    throw new Refusal("invalid", `The file name ${shown} is not allowed. Use a plain relative path, without "..".`);
  }
  const clashes = (other: string) => other === name || other.startsWith(`${name}/`) || name.startsWith(`${other}/`);
  if ([...files.keys()].some(clashes)) throw new Refusal("invalid", `The archive uses the name ${shown} twice.`);
}
