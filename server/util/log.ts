import { LRUCache } from "lru-cache";
import { escapeControlCharacters } from "./control-characters.ts";

export type WriteLine = (line: string) => void;

/** Only a JSON logger shows the `fields`. */
export interface Logger {
  info(message: string, fields?: object): void;
  warn(message: string, fields?: object): void;
}

/** Creates a logger for a person at a terminal. Warnings may quote documents, so they are escaped. */
export function createTextLogger(writeWarning: WriteLine = console.error): Logger {
  return {
    info: (message) => console.log(message),
    warn: (message) => writeWarning(escapeControlCharacters(message)),
  };
}

/** Creates a logger that writes each entry as one line of JSON. */
export function createJsonLogger(write: WriteLine = console.log): Logger {
  const writerFor = (level: string) => (msg: string, fields?: object) =>
    write(escapeControlCharacters(JSON.stringify({ time: new Date(), level, msg, ...fields })));
  return { info: writerFor("info"), warn: writerFor("warn") };
}

/** Returns a function that passes each distinct line on once, so that a reload does not repeat a page's errors. */
export function withoutRepeats(write: WriteLine): WriteLine {
  const written = new LRUCache<string, true>({ max: 10_000 });
  return (line) => {
    if (!written.has(line)) write(line);
    written.set(line, true);
  };
}
