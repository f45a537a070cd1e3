import type { AddressInfo } from "node:net";
import type { FastifyInstance } from "fastify";
import { messageOf } from "../../util/errors.ts";
import { UsageError } from "../flags/parse.ts";

export interface ListenAddress {
  /** An empty host means every interface. */
  host: string;
  port: number;
}

export function parseAddress(written: string): ListenAddress {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]*)):(\d{1,5})$/.exec(written) ?? [];
  if (port === undefined || Number(port) > 65535) {
    throw new UsageError(`-http takes HOST:PORT or :PORT, such as :3999, not "${written}"`);
  }
  return { host: bracketed ?? plain ?? "", port: Number(port) };
}

function toListenError(error: unknown, { host, port }: ListenAddress): Error {
  const causes: Record<string, string> = {
    EADDRINUSE: `Port ${port} is in use. Choose another with -http ${host}:${port + 1}, or any with -http ${host}:0`,
    EACCES: `Port ${port} needs privileges. Choose one above 1023 with -http`,
    EADDRNOTAVAIL: `${host} is not an address of this machine`,
    ENOTFOUND: `There is no host ${host}`,
    EAI_AGAIN: `There is no host ${host}`,
  };
  return new Error(causes[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error));
}

export async function listen(app: FastifyInstance, address: ListenAddress): Promise<AddressInfo> {
  await app.ready();
  try {
    // With no host, Node takes IPv6 and IPv4 together where it can, and IPv4 alone elsewhere. Fastify's own
    // `listen` has no such case.
    await new Promise<void>((resolve, reject) => {
      app.server
        .once("error", reject)
        .listen({ port: address.port, host: address.host || undefined, backlog: 2048 }, resolve);
    });
    return app.server.address() as AddressInfo;
  } catch (error) {
    await app.close();
    throw toListenError(error, address);
  }
}
