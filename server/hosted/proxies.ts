import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import proxyAddr from "@fastify/proxy-addr";
import type { RawRequest } from "../http/deployment.ts";
import { OptionsError } from "../util/errors.ts";

/** The longest way to write an IPv6 address. A header can claim anything, and the value goes into the log. */
const MAX_ADDRESS_LENGTH = 45;

/** Checks one value of `-trust-proxy`, and returns it as the library takes it. */
function parseNetwork(network: string): string[] {
  const [, address = "", bits = ""] = /^([^/]*)(?:\/(\d+))?$/.exec(network) ?? [];
  const version = isIP(address);
  if (!version || Number(bits) > (version === 4 ? 32 : 128)) {
    throw new OptionsError(`-trust-proxy takes an address or a network such as 10.0.0.0/8, not "${network}"`);
  }
  // The library refuses a network of all addresses, so that is given as its two halves.
  if (!/^0+$/.test(bits)) return [network];
  return ["0.0.0.0/1", "128.0.0.0/1", ...(version === 6 ? ["::/1", "8000::/1"] : [])];
}

/** Knows which proxies to believe about who the client is. */
export class TrustedProxies {
  private readonly isTrusted: (address: string, hop: number) => boolean;

  constructor(networks: readonly string[]) {
    this.isTrusted = proxyAddr.compile(networks.flatMap(parseNetwork));
  }

  /** Returns a header's value, but only when the request comes straight from a trusted proxy. */
  readHeader({ socket, headers }: RawRequest, name: string): string | undefined {
    const value = headers[name.toLowerCase()];
    return typeof value === "string" && this.isTrusted(socket.remoteAddress ?? "", 0) ? value : undefined;
  }

  /** Returns the address of the nearest hop that is not a trusted proxy. Hops before that one could be made up. */
  clientAddressOf(request: RawRequest): string {
    const address = request.socket.remoteAddress ? proxyAddr(request as IncomingMessage, this.isTrusted) : "";
    return address.replace(/^::ffff:(?=\d+\.)/i, "").slice(0, MAX_ADDRESS_LENGTH);
  }
}
