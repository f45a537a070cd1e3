import type { Database } from "sql.js/dist/sql-wasm-browser.js";
import { messageOf } from "../util/errors.ts";
import { DataError, findPosition } from "./data-error.ts";

/** Matches a comment, a quoted text or name, a word, or one other character. */
const tokenPattern = /--.*|\/\*[\s\S]*?(?:\*\/|$)|'[^']*'|"[^"]*"|`[^`]*`|[\p{L}\p{N}_$]+|\S/gu;
const MAX_SEARCHED_CHARACTERS = 50_000;
const MAX_ATTEMPTS = 200;
const MAX_MESSAGE_LENGTH = 300;

/** Yields the tokens of SQL text from its first statement on, without the comments. */
export function* readTokens(sql: string): Generator<RegExpExecArray, undefined> {
  let hasStarted = false;
  for (const token of sql.matchAll(tokenPattern)) {
    if (/^(--|\/\*)/.test(token[0]) || (!hasStarted && token[0] === ";")) continue;
    hasStarted = true;
    yield token;
  }
}

function failsAlike(database: Database, sql: string, message: string): boolean {
  try {
    database.iterateStatements(sql).next();
    return false;
  } catch (error) {
    return messageOf(error) === message;
  }
}

/** SQLite's message quotes the text at fault, but this build does not say where that is. */
function findFault(database: Database, sql: string, message: string): number | undefined {
  const tokens = Array.from(readTokens(sql));
  const near = /^(?:near|unrecognized token:) "(.*)"(?:: syntax error)?$/s.exec(message)?.[1];
  if (near) {
    // The text may occur many times. The one at fault is the first up to which the statement already fails.
    const candidates = tokens.filter(({ index }) => sql.startsWith(near, index)).slice(0, MAX_ATTEMPTS);
    return candidates.find(({ index }) => failsAlike(database, sql.slice(0, index + near.length), message))?.index;
  }
  const name = /(?:^no such \w+:|^ambiguous column name:|has no column named) (.+)/.exec(message)?.[1]?.toLowerCase();
  const parts = name?.split(/(\.)/) ?? [];
  const textAt = (index: number) => tokens[index]?.[0].replace(/^["`]|["`]$/g, "").toLowerCase();
  const end = tokens.findIndex(([text]) => text === ";");
  const found = tokens.findIndex((_, at) => name && parts.every((part, index) => textAt(at + index) === part));
  return end < 0 || found < end ? tokens[found]?.index : undefined;
}

function advise(database: Database, message: string, firstToken: string | undefined): string {
  if (firstToken === ".") return "\nCommands that start with a dot belong to the sqlite3 program, and do not run here.";
  if (!message.startsWith("no such table")) return "";
  const [tables] = database.exec(
    "SELECT name FROM pragma_table_list WHERE name NOT LIKE 'sqlite_%' AND type <> 'shadow' ORDER BY name LIMIT 20",
  );
  if (tables) return `\nThe tables are: ${tables.values.join(", ")}`;
  return "\nThere are no tables. Create one, or give the snippet a .sql, .csv or .db file with -with.";
}

/** Describes the failure of the statement that starts at `offset` in a file's text. */
export function createSqlError(database: Database, error: unknown, file: string, sql: string, offset: number) {
  const message = messageOf(error);
  const rest = sql.slice(offset);
  const first = readTokens(rest).next().value;
  const fault = findFault(database, rest.slice(0, MAX_SEARCHED_CHARACTERS), message) ?? first?.index ?? 0;
  // A quote that is never closed makes SQLite repeat the rest of the file.
  const shown = message.replace(/\n.*/s, "…").slice(0, MAX_MESSAGE_LENGTH);
  return new DataError(shown + advise(database, message, first?.[0]), file, ...findPosition(sql, offset + fault));
}
