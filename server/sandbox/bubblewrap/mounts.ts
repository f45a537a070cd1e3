import { lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";

export type Mount = { at: string } & ({ from: string; writable?: boolean } | { link: string } | { empty: true });

/**
 * The system's programs and libraries. `/usr` is not mounted whole, because `/usr/src` and `/usr/local/etc` hold
 * applications and settings.
 */
const systemPaths = [
  ...["/bin", "/lib", "/lib32", "/lib64", "/usr/bin", "/usr/lib", "/usr/lib32", "/usr/lib64"],
  ...["/usr/libexec", "/usr/include", "/usr/share"],
  ...["/usr/local/bin", "/usr/local/lib", "/usr/local/lib64", "/usr/local/libexec", "/usr/local/include"],
  ...["/etc/alternatives", "/etc/ld.so.cache", "/etc/localtime"],
];

export const systemProgramFolders = ["/usr/local/bin", "/usr/bin", "/bin"];

/** The files that resolving host names and checking certificates need. */
export const networkPaths = [
  ...["/etc/hosts", "/etc/resolv.conf", "/etc/nsswitch.conf", "/etc/services", "/etc/ssl/certs", "/etc/ssl/cert.pem"],
  ...["/etc/pki/tls/certs", "/etc/pki/ca-trust", "/etc/ca-certificates"],
];

/** A sandbox that shares the machine's network has a mount here, by which any server can recognise its processes. */
export const networkMarker = "/run/present-network";

export function systemMounts(): Mount[] {
  return systemPaths.flatMap((path): Mount[] => {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return [];
    return [stats.isSymbolicLink() ? { at: path, link: readlinkSync(path) } : { at: path, from: path }];
  });
}

function isSystemPath(path: string): boolean {
  return systemPaths.some((system) => isWithin(path, system));
}

/** Returns read-only mounts for the paths that exist and are not already inside another mount. */
export function readOnlyMounts(paths: string[]): Mount[] {
  const wanted = [...new Set(paths)].filter((path) => !isSystemPath(path));
  return wanted
    .filter((path) => !wanted.some((other) => other !== path && isWithin(path, other)))
    .flatMap((path) => {
      try {
        return [{ at: path, from: realpathSync.native(path) }];
      } catch {
        return [];
      }
    });
}

export function mountArguments(mount: Mount): string[] {
  if ("link" in mount) return ["--symlink", mount.link, mount.at];
  if ("empty" in mount) return ["--dir", mount.at];
  return [mount.writable ? "--bind" : "--ro-bind", mount.from, mount.at];
}

/** Checks whether every user may pass through the folders above this path. */
export function isWorldReachable(path: string): boolean {
  const parent = dirname(path);
  return parent === path || ((statSync(parent).mode & 0o001) !== 0 && isWorldReachable(parent));
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}
