import type { QrLink } from "../protocol/live.ts";

/** Draws a URL's QR code as SVG path data, with one rectangle for each run of dark modules in a row. */
export async function createQrLink(url: string): Promise<QrLink> {
  const { size, data } = (await import("uqr")).encode(url, { ecc: "M", border: 3 });
  const rows = data.map((row, y) => {
    const runs = row.map(Number).join("").matchAll(/1+/g);
    return Array.from(runs, ({ index: x, 0: run }) => `M${x} ${y}h${run.length}v1H${x}z`).join("");
  });
  return { url, size, path: rows.join("") };
}
