/** A client on loopback is the presenter. With these headers it seems to be behind a proxy, and so is a viewer. */
export const viewerHeaders = { "x-forwarded-for": "192.0.2.7" };
