import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { decodeAndNormalize } from "../../util/decode.ts";
import { messageOf } from "../../util/errors.ts";
import { SandboxOptionsError } from "../errors.ts";
import type { RunnableLanguage } from "./table.ts";

interface LanguageField {
  required?: boolean;
  /** Describes a valid value, in words that follow "must be" in the error message. */
  expected: string;
  accepts(value: unknown): boolean;
}

const isText = (value: unknown): value is string => typeof value === "string" && /^[^\0]+$/.test(value);
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const listOf = (accepts: (text: string) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.length > 0 && value.every((item) => isText(item) && accepts(item));
const recordOf = (key: RegExp) => (value: unknown) =>
  isObject(value) && Object.entries(value).every(([name, text]) => key.test(name) && typeof text === "string");
const isExtension = (value: unknown) => isText(value) && /^[a-z0-9+]+$/.test(value);

const programs: LanguageField = {
  expected: "a list of programs, each a name or an absolute path",
  accepts: listOf((tool) => isAbsolute(tool) || !/[/\\]/.test(tool)),
};
const command: LanguageField = {
  expected: "a list of arguments, in which only {tool}, {file} and {program} are placeholders",
  accepts: listOf((argument) => !/(?<!\$)\{(?!(?:tool|file|program)\})[a-z]+\}/.test(argument)),
};

const fields = new Map<string, LanguageField>([
  ["name", { required: true, expected: "text", accepts: isText }],
  ["extensions", { required: true, expected: 'a list such as ["rb"], in lower case', accepts: listOf(isExtension) }],
  ["tools", { ...programs, required: true }],
  ["helpers", programs],
  ["build", command],
  ["run", { ...command, required: true }],
  ["programExtension", { expected: 'an extension such as "jar"', accepts: isExtension }],
  ["env", { expected: "an object of variables and their text", accepts: recordOf(/^\w+$/) }],
  ["files", { expected: "an object of plain file names and their text", accepts: recordOf(/^\.?\w[\w.-]*$/) }],
  ["reads", { expected: "a list of absolute paths", accepts: listOf(isAbsolute) }],
  ["install", { expected: "text", accepts: isText }],
]);

/** Reads and validates a `-languages` file. */
export function readLanguagesFile(path: string): RunnableLanguage[] {
  try {
    const file = parseJson(decodeAndNormalize(readFileSync(path)));
    if (!isObject(file) || !Array.isArray(file.languages)) throw new Error('expected {"version": 1, "languages": […]}');
    if (file.version !== 1) throw new Error(`"version" must be 1, not ${JSON.stringify(file.version) ?? "absent"}`);
    return file.languages.map((row: unknown, index) => {
      assertLanguage(row, `languages[${index}]`);
      return row;
    });
  } catch (error) {
    throw new SandboxOptionsError(`${path}: ${messageOf(error).replaceAll(/\s+/g, " ")}`);
  }
}

function parseJson(text: string): unknown {
  if (text.trim() === "") throw new Error("the file is empty");
  try {
    return JSON.parse(text);
  } catch (error) {
    const [reason, position] = messageOf(error).split(/(?: in JSON)? at position (\d+)/);
    const line = position ? `line ${text.slice(0, Number(position)).split("\n").length}: ` : "";
    throw new Error(`${line}${reason}. JSON allows no comments, and no comma after a last item.`);
  }
}

function assertLanguage(row: unknown, location: string): asserts row is RunnableLanguage {
  if (!isObject(row)) throw new Error(`${location} must be an object`);
  const unknown = Object.keys(row).find((key) => !fields.has(key));
  if (unknown) throw new Error(`${location} has "${unknown}", which is none of ${[...fields.keys()].join(", ")}`);
  for (const [key, { required, expected, accepts }] of fields) {
    if (required && !(key in row)) throw new Error(`${location} lacks "${key}", which must be ${expected}`);
    if (key in row && !accepts(row[key])) throw new Error(`${location}.${key} must be ${expected}`);
  }
  const mentionsProgram = (command: unknown) => String(command).includes("{program}");
  if (row.build && !mentionsProgram(row.build)) throw new Error(`${location}.build must write {program}`);
  if (!row.build && mentionsProgram(row.run)) throw new Error(`${location}.run uses {program}, so it needs a "build"`);
}
