import type { FastifyRequest } from "fastify";
import type { QrLink } from "../../protocol/live.ts";
import { networkOrigins } from "../addresses.ts";
import { hostName, isLocalName } from "../hosts.ts";

/** Where a phone can reach the server. Nowhere, when it listens on loopback and has no proxy. */
export function publicOrigins({ headers, server }: FastifyRequest, origHost: string | undefined): string[] {
  const listening = server.server.address();
  const direct = listening && typeof listening === "object" ? networkOrigins(listening) : [];
  const used = headers.origin && URL.canParse(headers.origin) ? new URL(headers.origin) : undefined;
  if (used && !isLocalName(hostName(used.host))) return [...new Set([used.origin, ...direct])];
  if (!origHost || isLocalName(hostName(origHost))) return direct;
  const port = direct[0] && !/:\d+$/.test(origHost) ? `:${new URL(direct[0]).port || 80}` : "";
  return [`http://${origHost}${port}`, ...direct];
}

export async function qrLink(url: string): Promise<QrLink> {
  const { size, data } = (await import("uqr")).encode(url, { ecc: "M", border: 3 });
  const rows = data.map((row, y) => {
    const runs = row.map(Number).join("").matchAll(/1+/g);
    return Array.from(runs, ({ index: x, 0: run }) => `M${x} ${y}h${run.length}v1H${x}z`).join("");
  });
  return { url, size, path: rows.join("") };
}
