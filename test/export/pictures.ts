import { crc32, deflateSync } from "node:zlib";
import { jpeg } from "./samples.ts";

function createPngChunk(type, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** Returns EXIF data that holds only an orientation, in the byte order "II" or "MM". */
export function createExif(orientation, order) {
  const view = new DataView(new ArrayBuffer(30));
  const isLittleEndian = order === "II";
  const shorts = { 0: isLittleEndian ? 0x4949 : 0x4d4d, 2: 42, 12: 1, 14: 0x112, 16: 3, 22: orientation };
  for (const [at, value] of Object.entries(shorts)) view.setUint16(Number(at), value, isLittleEndian);
  for (const [at, value] of Object.entries({ 4: 12, 18: 1 })) view.setUint32(Number(at), value, isLittleEndian);
  return Buffer.from(view.buffer);
}

/** Returns a picture of 240 by 120 pixels. Its upper quarters are red and green, and its lower ones blue and yellow. */
export function createPng(exif) {
  const row = (left, right) => `00${left.repeat(120)}${right.repeat(120)}`;
  const pixels = Buffer.from(row("ff0000", "00ff00").repeat(60) + row("0000ff", "ffff00").repeat(60), "hex");
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    createPngChunk("IHDR", Buffer.from("000000f0000000780802000000", "hex")),
    ...(exif ? [createPngChunk("eXIf", exif)] : []),
    createPngChunk("IDAT", deflateSync(pixels)),
    createPngChunk("IEND", Buffer.alloc(0)),
  ]);
}

/** Returns the same picture as a JPEG. Like a phone's, it has much other data before the part that gives its size. */
export function createJpeg(exif) {
  const segment = (marker, data) =>
    Buffer.concat([Buffer.of(0xff, marker, (data.length + 2) >> 8, (data.length + 2) & 255), data]);
  const comments = Array.from({ length: 3 }, () => segment(0xfe, Buffer.alloc(60_000, "a")));
  const exifSegment = segment(0xe1, Buffer.concat([Buffer.from("Exif\0\0"), exif]));
  return Buffer.concat([jpeg.subarray(0, 2), exifSegment, ...comments, jpeg.subarray(2)]);
}
