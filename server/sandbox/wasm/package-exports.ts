/** The fields of a `package.json` that say which file an import means. None of them has been checked. */
export type PackageManifest = Partial<Record<"exports" | "imports" | "main" | "browser", unknown>>;

function chooseTarget(target: unknown, conditions: string[]): string | undefined {
  if (typeof target === "string") return target;
  if (typeof target !== "object" || target === null) return undefined;
  const options = Object.entries(target).filter(([key]) => Array.isArray(target) || conditions.includes(key));
  return options.map(([, option]) => chooseTarget(option, conditions)).find(Boolean);
}

/** Looks up a subpath such as `./x` in `exports`, or a name such as `#x` in `imports`, as Node does. */
export function lookUpSubpath(map: unknown, subpath: string, conditions: string[]): string | undefined {
  const entries = typeof map === "object" && map !== null ? Object.entries(map) : [];
  if (!entries.some(([key]) => /^[.#]/.test(key))) return subpath === "." ? chooseTarget(map, conditions) : undefined;
  const exact = entries.find(([key]) => key === subpath);
  if (exact) return chooseTarget(exact[1], conditions);
  for (const [key, target] of entries.sort(([a], [b]) => b.indexOf("*") - a.indexOf("*") || b.length - a.length)) {
    const [start = "", end] = key.split("*");
    if (end === undefined || !subpath.startsWith(start) || !subpath.slice(start.length).endsWith(end)) continue;
    return chooseTarget(target, conditions)?.replaceAll("*", () =>
      subpath.slice(start.length, subpath.length - end.length),
    );
  }
  return undefined;
}
