// A listener's browser keeps its secret, its name, a draft, and the actions that the server has not stored yet. These are
// a stored format: a change to them needs a new version in `KEY_PREFIX`.

const KEY_PREFIX = "present.v1.room.";
/** This stands in for a browser's storage that is full or turned off. */
const unwritten = new Map<string, string>();

function attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function readStored(key: string): string {
  return unwritten.get(key) ?? attempt((storage) => storage.getItem(KEY_PREFIX + key)) ?? "";
}

/** An empty text deletes the entry. */
export function writeStored(key: string, text: string): void {
  const isWritten = attempt((storage) => {
    if (text) storage.setItem(KEY_PREFIX + key, text);
    else storage.removeItem(KEY_PREFIX + key);
    return true;
  });
  if (isWritten || !text) unwritten.delete(key);
  else unwritten.set(key, text);
}

export function listStoredKeys(start: string): string[] {
  const written = (attempt(Object.keys) ?? []).filter((name) => name.startsWith(KEY_PREFIX));
  const keys = new Set([...written.map((name) => name.slice(KEY_PREFIX.length)), ...unwritten.keys()]);
  return [...keys].filter((key) => key.startsWith(start));
}

/** `crypto.randomUUID` is missing over plain HTTP, which is how a phone reaches a laptop. */
export function createRandomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Returns the secret that makes this browser one listener, in all its tabs and after a reload. */
export function readSecret(): string {
  if (!readStored("secret")) writeStored("secret", createRandomId());
  return readStored("secret");
}
