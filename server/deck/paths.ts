// Paths here run from the content root and use `/` on every system.

export function folderOf(file: string): string {
  return file.slice(0, Math.max(0, file.lastIndexOf("/")));
}

export function nameOf(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

/** Resolves a path against a folder. The result may leave the root, which `leavesRoot` tells. */
export function joinPath(folder: string, relative: string): string {
  const names: string[] = [];
  for (const name of `${folder}/${relative}`.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
}

/** Says whether a result of `joinPath` or `linkedPath` lies outside the content root. */
export function leavesRoot(path: string): boolean {
  return path === ".." || path.startsWith("../");
}

/** Says whether a path from a request has no empty names, no `.` or `..`, and no separator of another system. */
export function isCleanPath(path: string): boolean {
  return !/^\/|\/\/|[\\\0]|(^|\/)\.\.?(\/|$)/.test(path);
}

export function relativePath(folder: string, file: string): string {
  const from = folder ? folder.split("/") : [];
  const to = file.split("/");
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}

export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

export function isExternal(url: string): boolean {
  return /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Returns the file that a URL in a document names, or undefined when it leads to another site or stays on the page. */
export function linkedPath(document: string, url: string): string | undefined {
  const path = url.replace(/[?#].*/s, "");
  if (!path || isExternal(url)) return undefined;
  const folder = path.startsWith("/") ? "" : folderOf(document);
  try {
    return joinPath(folder, decodeURIComponent(path));
  } catch {
    return joinPath(folder, path);
  }
}

/** Lists the folders that a path is in, the innermost first, without the root. */
export function foldersAbove(path: string): string[] {
  return path.includes("/") ? [folderOf(path), ...foldersAbove(folderOf(path))] : [];
}

/** Rewrites a URL that is written in one document, so that it leads to the same place from another. */
export function rebaseUrl(url: string, from: string, to: string): string {
  const folder = folderOf(encodePath(relativePath(folderOf(to), from)));
  if (!folder || /^($|[#/])/.test(url) || isExternal(url)) return url;
  const [, path = "", tail = ""] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
  return joinPath(folder, path) + (path.endsWith("/") ? "/" : "") + tail;
}
