/** Creates a number that survives a reload. If the browser refuses storage, the number is kept in memory only. */
export function createStoredNumber(name: string, initial: number) {
  const key = `present.v1.${name}`;
  let value = initial;
  try {
    const stored = Number.parseFloat(localStorage.getItem(key) ?? "");
    if (Number.isFinite(stored)) value = stored;
  } catch {}
  return {
    get: () => value,
    set(changed: number) {
      value = changed;
      try {
        localStorage.setItem(key, String(changed));
      } catch {}
    },
  };
}
