/** Reads a part of a picture, and returns fewer bytes where the picture ends. */
export type ReadPart = (start: number, length: number) => Buffer;

/** How to show a picture upright: mirror it from left to right, and then turn it clockwise. */
export interface Orientation {
  isMirrored: boolean;
  quarterTurns: number;
}

/** A picture's orientation, and the bytes of its file that say so. */
export interface ExifBlock {
  orientation: Orientation;
  start: number;
  end: number;
}

const ORIENTATION_TAG = 0x112;
const MAX_EXIF_BYTES = 65_536;
/** These are the meanings of the tag's values. The value 1 means upright. */
const orientations: Record<number, Orientation> = {
  2: { isMirrored: true, quarterTurns: 0 },
  3: { isMirrored: false, quarterTurns: 2 },
  4: { isMirrored: true, quarterTurns: 2 },
  5: { isMirrored: true, quarterTurns: 3 },
  6: { isMirrored: false, quarterTurns: 1 },
  7: { isMirrored: true, quarterTurns: 1 },
  8: { isMirrored: false, quarterTurns: 3 },
};

/** EXIF data has the structure of a TIFF file, whose first directory holds the tag. */
function parseOrientation(tiff: Buffer): Orientation | undefined {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const isLittleEndian = tiff.toString("latin1", 0, 2) === "II";
  const directory = view.getUint32(4, isLittleEndian);
  for (let index = 0; index < view.getUint16(directory, isLittleEndian); index++) {
    const entry = directory + 2 + 12 * index;
    if (view.getUint16(entry, isLittleEndian) === ORIENTATION_TAG)
      return orientations[view.getUint16(entry + 8, isLittleEndian)];
  }
  return undefined;
}

function findInJpeg(read: ReadPart) {
  const START_OF_SCAN = 0xda;
  for (let start = 2; ; ) {
    const head = read(start, 10);
    if (head[0] !== 0xff || head[1] === START_OF_SCAN) return undefined;
    // Any number of 0xff may come before a marker.
    const end = head[1] === 0xff ? start + 1 : start + 2 + head.readUInt16BE(2);
    if (head[1] === 0xe1 && head.toString("latin1", 4, 9) === "Exif\0") return { start, data: start + 10, end };
    start = end;
  }
}

function findInPng(read: ReadPart) {
  for (let start = 8; ; ) {
    const head = read(start, 8);
    const [type, end] = [head.toString("latin1", 4), start + 12 + head.readUInt32BE(0)];
    if (type === "IDAT") return undefined;
    if (type === "eXIf") return { start, data: start + 8, end };
    start = end;
  }
}

/** Finds the EXIF data of a JPEG or PNG picture, if it says that the picture is not stored upright. */
export function findOrientation(extension: string, read: ReadPart): ExifBlock | undefined {
  try {
    const block = extension === "jpg" ? findInJpeg(read) : extension === "png" ? findInPng(read) : undefined;
    const orientation = block && parseOrientation(read(block.data, Math.min(block.end - block.data, MAX_EXIF_BYTES)));
    return orientation && { orientation, start: block.start, end: block.end };
  } catch {
    // A browser shows a picture with damaged EXIF data as it is stored.
    return undefined;
  }
}
