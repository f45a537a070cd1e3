/**
 * Draws a text's QR code as SVG path data, with one rectangle for each run of dark modules in a row. `border` is the
 * width of the empty margin, in modules.
 */
export async function drawQrCode(text: string, border: number): Promise<{ size: number; path: string }> {
  const { size, data } = (await import("uqr")).encode(text, { ecc: "M", border });
  const rows = data.map((row, y) => {
    const runs = row.map(Number).join("").matchAll(/1+/g);
    return Array.from(runs, ({ index: x, 0: run }) => `M${x} ${y}h${run.length}v1H${x}z`).join("");
  });
  return { size, path: rows.join("") };
}
