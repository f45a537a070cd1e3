import type { AddressInfo } from "node:net";
import { networkInterfaces } from "node:os";
import { isLoopback } from "../hosts.ts";

function originOf(address: string, port: number): string {
  return `http://${address.includes(":") ? `[${address}]` : address}:${port}`;
}

function isEveryInterface({ address }: AddressInfo): boolean {
  return address === "::" || address === "0.0.0.0";
}

/** Returns the origin at which a browser on this machine reaches the server. */
export function localOrigin(listening: AddressInfo): string {
  return originOf(isEveryInterface(listening) ? "127.0.0.1" : listening.address, listening.port);
}

/** Returns the origins at which other machines reach it. Bridges for containers and virtual machines come last. */
export function networkOrigins(listening: AddressInfo): string[] {
  if (isLoopback(listening.address)) return [];
  if (!isEveryInterface(listening)) return [originOf(listening.address, listening.port)];
  const isVirtual = (name: string) => Number(/^(docker|br-|veth|virbr|vmnet|vbox|utun|tun|tap|bridge)/i.test(name));
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => isVirtual(a) - isVirtual(b))
    .flatMap(([, addresses = []]) => addresses.filter(({ internal, family }) => !internal && family === "IPv4"))
    .map(({ address }) => originOf(address, listening.port));
}
