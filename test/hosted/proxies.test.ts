import { expect, test } from "vitest";
import { TrustedProxies } from "../../server/hosted/proxies.ts";

test.each([
  [["10.0.0.0/8"], "10.1.1.1", "198.51.100.9, 192.0.2.7, 10.2.2.2", "192.0.2.7"],
  [["10.0.0.0/8"], "::ffff:10.1.1.1", "192.0.2.7", "192.0.2.7"],
  [["10.0.0.0/8"], "::ffff:192.0.2.7", "10.2.2.2", "192.0.2.7"],
  [["fd00::/8", "10.1.1.1"], "fd00::1", "2001:db8::1, 10.1.1.1", "2001:db8::1"],
  [["0.0.0.0/0"], "203.0.113.1", "192.0.2.7", "192.0.2.7"],
  [["::/0"], "fd00::1", "192.0.2.7", "192.0.2.7"],
  [[], "10.1.1.1", "192.0.2.7", "10.1.1.1"],
])(
  "with %j trusted, a request from %s that is forwarded for %s has the client %s",
  (networks, remoteAddress, forwarded, client) => {
    const request = { socket: { remoteAddress }, headers: { "x-forwarded-for": forwarded } };
    expect(new TrustedProxies(networks).clientAddressOf(request)).toBe(client);
  },
);

test.each(["10", "10.0.0.0/33", "10.0.0.0/", "proxy.test"])("%s is refused as a network", (network) => {
  expect(() => new TrustedProxies([network])).toThrow(`not "${network}"`);
});
