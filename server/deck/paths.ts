// Paths here run from the content root and use `/` on every system.

export function folderOf(file: string): string {
  return file.slice(0, Math.max(0, file.lastIndexOf("/")));
}

export function nameOf(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

/** The result starts with `..` when it leaves the root. */
export function joinPath(folder: string, relative: string): string {
  const names: string[] = [];
  for (const name of `${folder}/${relative}`.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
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

/** The file that a URL in a document names, or undefined when it leads to another site or stays on the page. */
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
