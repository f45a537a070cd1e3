import { isIP } from "node:net";
import { hostname } from "node:os";

/** Returns the name in a Host header, in lower case and without the port, brackets or a final dot. */
export function hostName(host: string): string {
  const name = isIP(host) ? host : (/^\[(.+)\](?::\d*)?$/.exec(host)?.[1] ?? host.replace(/:\d*$/, ""));
  return name.toLowerCase().replace(/\.$/, "");
}

export function isLoopback(address: string | undefined): boolean {
  return address !== undefined && isIP(address) !== 0 && /^(::1$|(::ffff:)?127\.)/i.test(address);
}

/** Says whether a host name means this machine only when it is used on this machine. */
export function isLocalName(name: string): boolean {
  return name === "localhost" || name.endsWith(".localhost") || name === "0.0.0.0" || name === "::" || isLoopback(name);
}

/** Returns the names under which this machine is known on its network. */
export function machineNames(): string[] {
  const full = hostname().toLowerCase();
  const [short = full] = full.split(".");
  return [full, short, `${short}.local`];
}
