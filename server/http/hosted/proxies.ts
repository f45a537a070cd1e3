import { BlockList, isIP } from "node:net";
import type { Request } from "../access.ts";
import { OptionsError } from "../options.ts";

function plain(address: string): string {
  return address.trim().replace(/^::ffff:(?=\d+\.)/i, "");
}

/** The proxies whose headers are believed. */
export class Proxies {
  private readonly trusted = new BlockList();

  constructor(networks: readonly string[]) {
    for (const network of networks) {
      const [address = "", bits] = network.split("/");
      const version = isIP(address);
      const most = version === 4 ? 32 : 128;
      if (!version || (bits !== undefined && !(/^\d+$/.test(bits) && Number(bits) <= most))) {
        throw new OptionsError(`-trust-proxy takes an address or a network such as 10.0.0.0/8, not "${network}"`);
      }
      this.trusted.addSubnet(address, Number(bits ?? most), version === 4 ? "ipv4" : "ipv6");
    }
  }

  /** Undefined unless the request comes straight from one of them. */
  header({ socket, headers }: Request, name: string): string | undefined {
    const value = headers[name.toLowerCase()];
    return typeof value === "string" && this.trusts(socket.remoteAddress ?? "") ? value : undefined;
  }

  /** The nearest hop that is not one of them. Any before it are the client's own word. */
  clientOf(request: Request): string {
    const hops = [...(this.header(request, "x-forwarded-for")?.split(",") ?? []), request.socket.remoteAddress ?? ""];
    return plain(hops.findLast((hop) => !this.trusts(hop)) ?? hops[0] ?? "").slice(0, 45);
  }

  private trusts(written: string): boolean {
    const address = plain(written);
    return isIP(address) !== 0 && this.trusted.check(address, isIP(address) === 4 ? "ipv4" : "ipv6");
  }
}
