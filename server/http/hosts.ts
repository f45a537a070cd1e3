import { isIP } from "node:net";
import { hostname } from "node:os";

/** The name in a Host header: in lower case, without port, brackets or a last dot. */
export function hostName(host: string): string {
  const name = isIP(host) ? host : (/^\[(.+)\](?::\d*)?$/.exec(host)?.[1] ?? host.replace(/:\d*$/, ""));
  return name.toLowerCase().replace(/\.$/, "");
}

export function isLoopback(address: string | undefined): boolean {
  return address !== undefined && isIP(address) !== 0 && /^(::1$|(::ffff:)?127\.)/i.test(address);
}

/** A name that only this machine uses for itself. */
export function isLocalName(name: string): boolean {
  return name === "localhost" || name.endsWith(".localhost") || name === "0.0.0.0" || name === "::" || isLoopback(name);
}

/** The names under which this machine is known on its network. */
export function machineNames(): string[] {
  const full = hostname().toLowerCase();
  const [short = full] = full.split(".");
  return [full, short, `${short}.local`];
}
